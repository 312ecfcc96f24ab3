package app_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding/unicode"

	"itinera/app"
	"itinera/app/internal/cli"
	"itinera/projects/projecttest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"itinera": func() { os.Exit(app.Main(os.Args[1:])) }})
}

func TestCommands(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", Setup: func(env *testscript.Env) error {
		env.Setenv("LANG", "C")
		return nil
	}})
}

func run(t *testing.T, args ...string) []byte {
	t.Helper()
	var out, said bytes.Buffer
	if status := cli.Run(t.Context(), args, cli.Environment{Stdout: &out, Stderr: &said}); status != 0 || said.Len() > 0 {
		t.Fatalf("%v: status %d: %s", args, status, &said)
	}
	return out.Bytes()
}

func TestTablesOfTheRealStation(t *testing.T) {
	embedded := filepath.Join(projecttest.Root(), "projects", "examples", "fiera-sampolo.toml")
	for _, station := range append(projecttest.Shared(t, "fiera-sampolo/station.toml"), embedded) {
		for _, path := range projecttest.Shared(t, "fiera-sampolo/expected/*.csv") {
			name := strings.TrimSuffix(filepath.Base(path), ".csv")
			if diff := cmp.Diff(string(projecttest.Bytes(t, path)), string(run(t, "tables", station, "--table", name))); diff != "" {
				t.Errorf("%s of %s:\n%s", name, station, diff)
			}
		}
	}
}

func TestRoutesOfTheReferenceLayouts(t *testing.T) {
	expected := map[string]string{
		projecttest.Shared(t, "fiera-sampolo/station.toml")[0]: projecttest.Shared(t, "fiera-sampolo/expected/routes.json")[0],
	}
	for _, path := range projecttest.Shared(t, "cases/*.toml") {
		expected[path] = strings.TrimSuffix(path, "toml") + "routes.json"
	}
	for layout, routes := range expected {
		var want, got []map[string]any
		if json.Unmarshal(projecttest.Bytes(t, routes), &want) != nil || json.Unmarshal(run(t, "routes", layout, "--json"), &got) != nil {
			t.Fatalf("%s: bad JSON", layout)
		}
		// None of these layouts asks for the flank of its exit zones.
		for _, route := range want {
			route["exit_flank_points"] = map[string]any{}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s:\n%s", layout, diff)
		}
	}
}

func TestScenariosAsPeopleSaveThem(t *testing.T) {
	const clean = "# Cefalù\nset 01-04\nwait 5.5\nexpect signal S01 R/G\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	simulate := func(text string) string {
		path := filepath.Join(t.TempDir(), "script.txt")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return string(run(t, "simulate", filepath.Join(projecttest.Root(), "projects/examples/fiera-sampolo.toml"), path, "--json"))
	}
	for _, text := range []string{
		"\uFEFF" + clean, utf16, strings.ReplaceAll(clean, "\n", "\r\n"), strings.Replace(clean, "ù", "\xf9", 1),
		strings.NewReplacer("set", " SET ", "5.5", "5,5", "signal", "Signal").Replace(clean),
	} {
		if diff := cmp.Diff(simulate(clean), simulate(text)); diff != "" {
			t.Errorf("%q:\n%s", text, diff)
		}
	}
}
