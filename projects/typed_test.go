package projects_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

const heading = "format = 1\nname = \"x\"\n\n"

func TestACommentStaysInItsList(t *testing.T) {
	const lines = "\nlines = [\n  { id = \"01\", node = \"a\" },\n]\n"
	const lineBlock = "[[lines]]\nid = '01'\nnode = 'a'\n"
	const above = "tracks = [\n  # c\n  { from = \"a\", to = \"b\" },\n]\n" + lines
	for typed, want := range map[string]string{
		"tracks = [\n  { from = \"a\", to = \"b\" },\n  # c\n  # d\n]\n" + lines: "",
		"tracks = [\n  # c\n]\n" + lines:                                         "",
		"[rules]\nexit_zone = 0\n# c\n\n[timers]\nrelease = 2\n":                 "",
		"[[tracks]]\nfrom = 'a'\n# c\nto = 'b'\n" + lineBlock:                    above,
		"[[tracks]]\nfrom = 'a'\nto = 'b'\n# c\n\n" + lineBlock:                  above,
		lineBlock + "[[tracks]]\nfrom = 'a'\nto = 'b'\n# c\n":                    above,
		lineBlock + "\n# c\n[[tracks]]\nfrom = 'a'\nto = 'b'\n":                  above,
	} {
		if want == "" {
			want = typed
		}
		saved := string(projects.Write(projecttest.Parse(t, heading+typed)))
		if diff := cmp.Diff(heading+want, saved); diff != "" {
			t.Errorf("%q:\n%s", typed, diff)
		}
		if again := string(projects.Write(projecttest.Parse(t, saved))); again != saved {
			t.Errorf("%q moves on a second save:\n%s", typed, again)
		}
	}
}

func TestCurlyQuotesAreReadAndTheTextInsideKept(t *testing.T) {
	p := projecttest.Parse(t, "format = 1 # l’“altro”\nname = “Sant’Agata”\ntracks = [{ from = ‘a’, to = \"“b”\" }]")
	if p.Name != "Sant’Agata" || p.Tracks[0].From != "a" || p.Tracks[0].To != "“b”" || p.Comments()[0].Text != "# l’“altro”" {
		t.Errorf("read as:\n%s", projects.Write(p))
	}
	for text, want := range map[string]string{`name = "x”`: "curly quotes", "name = –5": "– cannot stand here"} {
		if _, err := projects.Read([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func warns(t *testing.T, p station.Project, fault station.Fault) bool {
	t.Helper()
	return slices.ContainsFunc(derive.OnDemand(t.Context(), p).Findings, func(f station.Finding) bool { return f.Fault == fault })
}

func TestAFigureWithTwoReadingsWarnsUntilItIsTypedAgain(t *testing.T) {
	p := projecttest.Parse(t, heading+"tracks = [{ from = 'a', to = 'b', length = 1.200 }]")
	if saved := projecttest.Parse(t, string(projects.Write(p))); !warns(t, p, station.AmbiguousFigure) || !warns(t, saved, station.AmbiguousFigure) {
		t.Error("no warning, or none after a save")
	}
	for _, typed := range []string{"1200", "1,2", "1,2340"} {
		mended, err := projects.WithField(p, station.Ref{Kind: station.KindTrack}, "length", typed)
		if saved := projects.Write(mended); err != nil || warns(t, mended, station.AmbiguousFigure) || warns(t, projecttest.Parse(t, string(saved)), station.AmbiguousFigure) {
			t.Errorf("%s: %v, or still a warning:\n%s", typed, err, saved)
		}
	}
}

func TestANameThatWouldPartACellIsObjectedTo(t *testing.T) {
	for name, unfit := range map[string]bool{"A; B": true, `A\nB`: true, "A B": false} {
		p := projecttest.Parse(t, heading+`tracks = [{ from = "a", to = "b", section = "`+name+`" }]`)
		if warns(t, p, station.UnfitName) != unfit {
			t.Errorf("%s: want a warning: %v", name, unfit)
		}
	}
}

func BenchmarkCommentLines(b *testing.B) {
	for name, lines := range map[string]int{"40,000": 40_000, "80,000": 80_000} {
		text := []byte(heading + strings.Repeat("# a comment\n", lines))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := projects.Read(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
