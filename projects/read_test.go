package projects_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

const clean = `format = 1
name = "Cefalù"

tracks = [
  { from = "a", to = "b", section = "10", length = 700.5 },
]

signals = [
  { id = "S01", role = "home", node = "a", toward = "b" },
]

[rules]
exit_zone = 0
`

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	windows, _ := charmap.Windows1252.NewEncoder().String(clean)
	typed := func(old, replacement string) string { return strings.Replace(clean, old, replacement, 1) }
	for name, text := range map[string]string{
		"clean": clean, "BOM": "\uFEFF" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "UTF-16": utf16, "Windows-1252": windows,
		"bare section": typed(`"10"`, "10"), "decimal comma": typed("700.5", `"700,5"`), "key case": typed("tracks", "Tracks"),
		"Italian role": typed(`"home"`, `"Protezione"`), "stray spaces": typed(`"S01"`, `" S01 "`),
		"no-break space": typed("name = ", "name =\u00A0"),
		"other spelling": `format = 1
name = 'Cefalù'
rules.exit_zone = 0
[[tracks]]
from = "a"
to = "b"
section = "10"
length = 7_00.5
[[signals]]
id = "S01"
role = "home"
node = "a"
toward = "b"`,
	} {
		if got := string(projects.Write(projecttest.Parse(t, text))); got != clean {
			t.Errorf("%s reads as:\n%s", name, got)
		}
	}
}

func TestUnreadableFilesNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "the file is empty",
		"format = 2":                       "line 1: the file has format 2",
		"format = 1\nname = ":              "line 2: this is not valid TOML",
		"name = 'a'\n\nname = 'b'":         `line 3: the key "name" is given twice`,
		"[rules]\n[rules]":                 `line 2: the key "rules" is given twice`,
		"tracks = []\n[tracks.x]":          `line 2: the key "tracks" is given twice`,
		"PK\x03\x04\x00\x00\x01":           "not a text file",
		"a = " + nested(100):               "nested more than 32 deep",
		strings.Repeat("a.", 99) + "a = 1": "nested more than 32 deep",
	} {
		if _, err := projects.Read([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func nested(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }

func TestSavingLosesNothing(t *testing.T) {
	const text = `# About the station.
format = 1
name = "x" # its name
future = { a = [1, 2], "b c" = true }

# The track.
tracks = [
  # West.
  # Two lines.
  { from = "a", to = "b", colour = "red" }, # first
  # East.
  { from = "b", to = "c", length = "long" },
]

[rules]
# Why none.
exit_zone = 0
later = 2026-01-01
# The end.
`
	if diff := cmp.Diff(text, string(projects.Write(projecttest.Parse(t, text)))); diff != "" {
		t.Error(diff)
	}
}

func TestAValueThatAnEditReplacesIsSetAside(t *testing.T) {
	p := projecttest.Parse(t, "format = 1\nname = 'x'\ntracks = [{ from = 'a', to = 'b' }, 5]")
	p.Tracks = []station.Track{{From: "c", To: "d"}}
	saved := string(projects.Write(p))
	if !strings.Contains(saved, `tracks_unread = [{ from = "a", to = "b" }, 5]`) || derive.OnDemand(t.Context(), p).Design == nil {
		t.Errorf("saved as:\n%s", saved)
	}
}

func TestSaveThenOpenGivesTheSameProject(t *testing.T) {
	for seed := range uint64(100) {
		p := projecttest.Random(seed)
		if seed == 0 {
			p = projecttest.Example(t)
			p.Name = "quote \" slash \\ tab \t <b> 🚆"
		}
		if diff := cmp.Diff(p, projecttest.Parse(t, string(projects.Write(p)))); diff != "" {
			t.Fatalf("seed %d:\n%s", seed, diff)
		}
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "station.toml")
	if err := os.WriteFile(path, []byte(clean), 0o600); err != nil {
		t.Fatal(err)
	}
	full := errors.New("disk full")
	err := projects.WriteAtomically(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return full
	})
	left, _ := os.ReadDir(filepath.Dir(path))
	if !errors.Is(err, full) || string(projecttest.Bytes(t, path)) != clean || len(left) != 1 {
		t.Errorf("error %v, %d files left", err, len(left))
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("[[points]] # a\nid=1\nnode='a'\n[rules.x]\n[[crossings]]\npaths=[[1],2]\n[[marks]]\nat=3"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := projects.Read(data)
		if err != nil {
			return
		}
		for _, finding := range derive.OnDemand(t.Context(), file.Project).Findings {
			if file.Line(finding.Object, finding.Key) < 1 {
				t.Errorf("%v has no line", finding.Problem)
			}
		}
		saved := projects.Write(file.Project)
		if _, err := projects.Read(saved); err != nil {
			t.Errorf("the saved file does not open: %v\n%s", err, saved)
		}
	})
}

func TestFilesPastALimitAreRefused(t *testing.T) {
	for want, text := range map[string]string{
		"objects, which is the limit": "nodes = [" + strings.Repeat("{},", projects.MaxObjects+1) + "]",
		"values, which is the limit":  "a = [" + strings.Repeat("1,", 30_000_000) + "]",
		"more than 1000 keys": func() (text string) {
			for i := range 1001 {
				text += "k" + strconv.Itoa(i) + " = 1\n"
			}
			return text
		}(),
		"nested more than 32 deep": "a = " + nested(9000),
		"64 MB":                    strings.Repeat(" ", projects.MaxFileSize+1),
	} {
		projecttest.Capped(t, func() {
			data, err := projects.ReadAll(strings.NewReader(text))
			if err == nil {
				_, err = projects.Read(data)
			}
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		})
	}
}

func TestAHugeLogoIsRefusedUnread(t *testing.T) {
	projecttest.Capped(t, func() {
		if _, err := projects.NewLogo("client", projecttest.HugePicture()); err == nil || !strings.Contains(err.Error(), "which is the limit") {
			t.Errorf("got %v", err)
		}
	})
}

func TestAHugeNumberIsAnError(t *testing.T) {
	result := derive.OnDemand(t.Context(), projecttest.Parse(t, strings.Replace(clean, "700.5", "1e9", 1)))
	if found := strings.Join(projecttest.Findings(result), "\n"); result.Design != nil || !strings.Contains(found, "length") {
		t.Errorf("got %s", found)
	}
}
