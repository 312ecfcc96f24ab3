package grid

import (
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pgregory.net/rapid"

	"itinera/internal/property"
)

func TestReadsWhatSpreadsheetsCopy(t *testing.T) {
	for text, want := range map[string]Block{
		"01-02":                      {{"01-02"}},
		"01-02\r\n":                  {{"01-02"}},
		"\r\n":                       {{""}},
		"a\tb\r\n\td\r\n":            {{"a", "b"}, {"", "d"}},
		"a\n\nc\n\n":                 {{"a"}, {""}, {"c"}, {""}},
		"a\rb\t":                     {{"a"}, {"b", ""}},
		"\"a\r\nb \"\"c\"\"\"\td\n":  {{"a\nb \"c\"", "d"}},
		"\"a\" b\t\"open\nc":         {{`"a" b`, `"open`}, {"c"}},
		"\ufeff01\u201102\u00a0(22)": {{"01-02 (22)"}},
		"'=A1\t'tis":                 {{"=A1", "'tis"}},
	} {
		if got, err := ParseBlock(text); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q reads as %q, %v", text, got, err)
		}
	}
	for _, text := range []string{"", strings.Repeat("x", longestClipboard+1)} {
		if _, err := ParseBlock(text); err == nil {
			t.Errorf("%d bytes are taken", len(text))
		}
	}
}

func TestWhatIsCopiedIsPasted(t *testing.T) {
	parts := []string{"a", "è", " ", "\t", "\n", `"`, "'", "=", "-", "; "}
	property.Check(t, 1000, func(t *rapid.T) {
		random := property.Roll(t)
		block, width := make(Block, 1+random.IntN(3)), 1+random.IntN(3)
		for row := range block {
			block[row] = make([]string, width)
			for range random.IntN(4 * width) {
				block[row][random.IntN(width)] += parts[random.IntN(len(parts))]
			}
		}
		if got, err := ParseBlock(block.String()); err != nil || !cmp.Equal(got, block) {
			t.Fatalf("%q comes back as %q, %v", block, got, err)
		}
	})
	if got := (Block{{"=1+1", "-"}}).String(); got != "'=1+1\t-\n" {
		t.Errorf("got %q", got)
	}
}

func TestABlockRepeatsOnlyWhereItFitsWhole(t *testing.T) {
	block := Block{{"a", "b"}, {"c"}}
	landing := block.Landing(Range{Position{1, 1}, Position{4, 3}})
	want := map[Position]string{{1, 1}: "a", {1, 2}: "b", {2, 1}: "c", {3, 1}: "a", {3, 2}: "b"}
	if got := maps.Collect(block.Over(landing, Position{3, 9})); landing.Last != (Position{4, 2}) || !maps.Equal(got, want) {
		t.Errorf("it lands on %v as %v", landing, got)
	}
}

func FuzzParseBlock(f *testing.F) {
	for _, seed := range []string{"a\tb\r\nc\t\r\n", "\"a\"\"\nb\"\tc", "'=1", "\"open", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		block, err := ParseBlock(text)
		if _, again := ParseBlock(block.String()); err == nil && again != nil {
			t.Errorf("%q is read as %q, whose copy is refused: %v", text, block, again)
		}
	})
}
