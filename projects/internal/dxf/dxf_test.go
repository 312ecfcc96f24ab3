package dxf_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"itinera/projects/internal/dxf"
	"itinera/projects/plan"
)

// file spells a DXF from its pairs, with bars for the ends of lines.
func file(blocks, entities string) []byte {
	return []byte(strings.ReplaceAll("0|SECTION|2|BLOCKS|"+blocks+"0|ENDSEC|0|SECTION|2|ENTITIES|"+entities+"0|ENDSEC|0|EOF|", "|", "\n"))
}

func read(t *testing.T, data []byte) *dxf.Drawing {
	t.Helper()
	d, err := dxf.Read(data)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

const unitBlock = "0|BLOCK|2|B|10|1|20|0|0|LINE|8|0|10|1|20|0|11|2|21|0|0|ENDBLK|"

func TestWhereALineGoes(t *testing.T) {
	for entity, want := range map[string][3]plan.Point{
		"0|ARC|10|5|20|0|40|2|50|0|51|180|":                                          {{X: 7}, {X: 5, Y: 2}, {X: 3}},
		"0|ARC|10|5|20|0|40|2|50|0|51|180|230|-1|":                                   {{X: -7}, {X: -5, Y: 2}, {X: -3}},
		"0|LWPOLYLINE|10|0|20|0|42|1|10|4|20|0|":                                     {{}, {X: 2, Y: -2}, {X: 4}},
		"0|POLYLINE|0|VERTEX|10|0|20|0|42|-1|0|VERTEX|10|4|20|0|0|SEQEND|":           {{}, {X: 2, Y: 2}, {X: 4}},
		"0|SPLINE|71|2|40|0|40|0|40|0|40|1|40|1|40|1|10|0|20|0|10|2|20|4|10|4|20|0|": {{}, {X: 2, Y: 2}, {X: 4}},
		"0|INSERT|2|b|10|3|20|3|41|2|50|90|":                                         {{X: 3, Y: 3}, {X: 3, Y: 5}, {X: 3, Y: 5}},
		"0|LINE|10|0,5|20|0|11|1|21|0|":                                              {{X: 0.5}, {X: 1}, {X: 1}},
	} {
		points := read(t, file(unitBlock, entity)).Strokes[0].Points
		for i, got := range []plan.Point{points[0], points[len(points)/2], points[len(points)-1]} {
			if got.Sub(want[i]).Len() > 0.1 {
				t.Errorf("%s passes %v, want %v", entity, got, want[i])
			}
		}
	}
}

func TestWhatATextSays(t *testing.T) {
	for entity, want := range map[string]string{
		"0|TEXT|1|Cant\xf9 %%u90%%d|":                  "Cantù 90°",
		`0|TEXT|1|\U+0141\U+00F3d\U+017A|`:             "Łódź",
		`0|MTEXT|3|{\fArial;\H2x;S0|1|1}\Pa\\b\S1#2;|`: `S01 a\b1/2`,
	} {
		if got := read(t, file("", entity)).Texts[0].Value; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	header := "0\nSECTION\n2\nHEADER\n9\n$DWGCODEPAGE\n3\nANSI_1250\n0\nENDSEC\n"
	if got := read(t, append([]byte(header), file("", "0|TEXT|1|\xa3|")...)).Texts[0].Value; got != "Ł" {
		t.Errorf("got %q in code page 1250", got)
	}
}

func TestABlockThatHoldsItselfIsReported(t *testing.T) {
	d := read(t, file("0|BLOCK|2|A|0|INSERT|2|A|0|ENDBLK|", "0|INSERT|8|L|2|A|"))
	if d.Omitted[dxf.Omission{Reason: dxf.Unresolved, Layer: "L", Name: "A"}] != 1 {
		t.Errorf("omitted: %v", d.Omitted)
	}
}

func nested(depth, copies int) []byte {
	var blocks strings.Builder
	for i := range depth {
		fmt.Fprintf(&blocks, "0|BLOCK|2|B%d|%s0|ENDBLK|", i, strings.Repeat(fmt.Sprintf("0|INSERT|2|B%d|", i+1), copies))
	}
	return file(blocks.String(), "0|INSERT|2|B0|")
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string][]byte{
		"Save As":         []byte("AC1032\x00\x00"),
		"not a DXF":       []byte("name = 1"),
		"cut short":       file("", "0|LINE|10|1|")[:60],
		"line 14":         file("", "0|LINE|10|one|"),
		"out of range":    file("", "0|ARC|40|1|50|NaN|"),
		"more than 32":    nested(40, 1),
		"blocks unfolded": nested(12, 10),
		"corners":         file("0|BLOCK|2|B|0|CIRCLE|40|1|0|ENDBLK|", "0|INSERT|2|B|70|32767|71|32767|"),
	} {
		if _, err := dxf.Read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(file(unitBlock, "0|INSERT|2|B|50|30|0|ATTRIB|1|x|0|SEQEND|0|MTEXT|1|{\\C1;a}|0|LWPOLYLINE|70|1|10|0|20|0|42|1|10|4|20|0|0|ELLIPSE|11|2|40|0.5|"))
	f.Add(file("", "0|SPLINE|71|1|40|0|40|0|40|1|40|1|10|0|20|0|10|4|20|0|"))
	seeds, _ := filepath.Glob("../../cad/testdata/r12*.dxf") // The pattern is well formed.
	for _, path := range seeds {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := dxf.Read(data)
		if err != nil {
			return
		}
		for _, s := range d.Strokes {
			if size := plan.Enclose(s.Points...).Size().Len(); len(s.Points) < 2 || len(s.Fine()) < 2 || !(size < 1e13) || s.Insert >= len(d.Inserts) {
				t.Fatalf("an unsound stroke: %v", s)
			}
		}
	})
}
