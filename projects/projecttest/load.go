// Package projecttest gives tests and benchmarks their stations.
package projecttest

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
)

// Root is the checkout's top folder.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Shared lists the files that match a pattern in the folder "shared" beside the
// checkout. Without them the test is skipped or, if ITINERA_NEED_SHARED is set, fails.
func Shared(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, _ := filepath.Glob(filepath.Join(Root(), "..", "shared", pattern)) // No match is handled below.
	if len(paths) == 0 {
		if os.Getenv("ITINERA_NEED_SHARED") != "" {
			tb.Fatalf("../shared/%s is missing", pattern)
		}
		tb.Skipf("../shared/%s is missing", pattern)
	}
	return paths
}

// Bytes reads a file.
func Bytes(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Parse reads a project from its text.
func Parse(tb testing.TB, text string) station.Project {
	tb.Helper()
	file, err := projects.Read([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return file.Project
}

// Load reads a project file.
func Load(tb testing.TB, path string) station.Project {
	tb.Helper()
	return Parse(tb, string(Bytes(tb, path)))
}

// LoadShared reads one project of the shared folder.
func LoadShared(tb testing.TB, name string) station.Project {
	tb.Helper()
	return Load(tb, Shared(tb, name)[0])
}

// Example returns the default example.
func Example(tb testing.TB) station.Project {
	tb.Helper()
	return Named(tb, projects.DefaultExample)
}

// Named returns an embedded example, with each pair of an old and a new text replaced.
func Named(tb testing.TB, name string, replacements ...string) station.Project {
	tb.Helper()
	text, _ := projects.Example(name)
	for i := 0; i < len(replacements); i += 2 {
		if !strings.Contains(string(text), replacements[i]) {
			tb.Fatalf("%s does not hold %q", name, replacements[i])
		}
	}
	return Parse(tb, strings.NewReplacer(replacements...).Replace(string(text)))
}

// Examples returns all the embedded examples.
func Examples(tb testing.TB) (all []station.Project) {
	tb.Helper()
	for _, name := range projects.ExampleNames() {
		all = append(all, Named(tb, name))
	}
	return all
}

// SmallExamples returns the examples that are quick enough for a test to try over and over.
func SmallExamples(tb testing.TB) []station.Project {
	tb.Helper()
	const mostPoints = 50
	return slices.DeleteFunc(Examples(tb), func(p station.Project) bool { return len(p.Points) > mostPoints })
}

// Design derives a project that must have no errors.
func Design(tb testing.TB, p station.Project) *derive.Design {
	tb.Helper()
	return soundDesign(tb.Context(), tb, p)
}

// SoundDesign is Design for a property test.
func SoundDesign(t *rapid.T, p station.Project) *derive.Design {
	t.Helper()
	return soundDesign(t.Context(), t, p)
}

func soundDesign(ctx context.Context, tb rapid.TB, p station.Project) *derive.Design {
	tb.Helper()
	result := derive.OnDemand(ctx, p)
	if result.Design == nil {
		tb.Fatalf("the project has errors: %v", Findings(result))
	}
	return result.Design
}

// Findings words a result's findings in English, but for those that the project accepts.
func Findings(result derive.Result) []string {
	var lines []string
	for _, f := range result.Findings {
		if f.Accepted == "" {
			lines = append(lines, result.Graph.Project.Describe(f.Object).Error()+": "+f.Problem.Error())
		}
	}
	return lines
}

// Route finds a route that must exist.
func Route(tb testing.TB, d *derive.Design, label string) derive.RouteIndex {
	tb.Helper()
	r, err := d.FindRoute(label)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

// References reads the small layouts that others made: the cases and the model railways.
func References(tb testing.TB) []station.Project {
	tb.Helper()
	var all []station.Project
	for _, path := range append(Shared(tb, "cases/*.toml"), Shared(tb, "public/swtbahn/*.toml")...) {
		all = append(all, Load(tb, path))
	}
	return all
}
