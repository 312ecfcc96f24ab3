package verify_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

const faultsFolder = "testdata/faults"

// fault is a mistake in the source of the rules or of the logic compiler.
type fault struct {
	Name string
	// Station is an example, or a project in faultsFolder. A fault that has none is
	// masked wherever it is alone, and is seeded only With another.
	Station string
	// With names the faults that remove a second protection against the same harm.
	With []string
	// File is a path from the folder interlocking.
	File string
	// Old is an expression, and New takes its place.
	Old, New string
	// Before is the start of a statement, and Insert runs ahead of it.
	Before, Insert string
}

// faultVerdict is what the program in faultsFolder prints.
type faultVerdict struct {
	Standing verify.Standing
	Broken   []verify.Property
}

// The faults are compiled into a copy of the sources, so that the product has no hook for them.
func TestSeededFaultsEndBroken(t *testing.T) {
	faults := slices.Concat(readFaults(t, "rules.toml"), readFaults(t, "logic.toml"))
	program := buildWithFaults(t, faults)
	var stations, seeded []string
	for _, f := range faults {
		if f.Station == "" {
			continue
		}
		names := append([]string{f.Name}, f.With...)
		stations, seeded = append(stations, f.Station), append(seeded, names...)
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			verdict := proveWithFaults(t, program, f.Station, names)
			// A route that cannot be used harms nobody, so that alone does not show that the fault was seen.
			isAboutSafety := func(p verify.Property) bool { return p != verify.RoutesUsable }
			if verdict.Standing != verify.StandsBroken || !slices.ContainsFunc(verdict.Broken, isAboutSafety) {
				t.Errorf("%s is %s, with the properties %v broken", f.Station, verdict.Standing, verdict.Broken)
			}
			t.Log("broken:", verdict.Broken)
		})
	}
	for _, f := range faults {
		if !slices.Contains(seeded, f.Name) {
			t.Errorf("%q is never seeded", f.Name)
		}
	}
	slices.Sort(stations)
	for _, name := range slices.Compact(stations) {
		t.Run(name+" with no fault", func(t *testing.T) {
			if verdict := proveWithFaults(t, program, name, nil); verdict.Standing != verify.StandsProved && verdict.Standing != verify.StandsReserved {
				t.Errorf("it is %s, with the properties %v broken", verdict.Standing, verdict.Broken)
			}
		})
	}
}

func readFaults(t *testing.T, name string) []fault {
	t.Helper()
	var list struct{ Faults []fault }
	text := projecttest.Bytes(t, filepath.Join(faultsFolder, name))
	if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&list); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return list.Faults
}

// buildWithFaults builds one program that holds every fault, each off until the environment names it.
func buildWithFaults(t *testing.T, faults []fault) (program string) {
	t.Helper()
	folder, replaced := t.TempDir(), map[string]string{}
	write := func(name string, text []byte) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, text, 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	byFile := map[string][]fault{}
	for _, f := range faults {
		byFile[f.File] = append(byFile[f.File], f)
	}
	switches := projecttest.Bytes(t, filepath.Join(faultsFolder, "switches.go"))
	for file, own := range byFile {
		path, err := filepath.Abs(filepath.Join("..", file))
		if err != nil {
			t.Fatal(err)
		}
		owner := filepath.Base(filepath.Dir(path))
		replaced[path] = write(owner+"-"+filepath.Base(path), patchSource(t, projecttest.Bytes(t, path), own))
		replaced[filepath.Join(filepath.Dir(path), "switches.go")] = write(owner+"-switches.go", bytes.Replace(switches, []byte("package faults"), []byte("package "+owner), 1))
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replaced})
	if err != nil {
		t.Fatal(err)
	}
	program = filepath.Join(folder, "prove.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-overlay", write("overlay.json", overlay), "-o", program, "./"+faultsFolder+"/prove")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return program
}

// patchSource only inserts text, so that one fault's expression may lie inside another's.
func patchSource(t *testing.T, source []byte, faults []fault) []byte {
	t.Helper()
	type insertion struct {
		at   int
		text string
	}
	var insertions []insertion
	for _, f := range faults {
		old := []byte(cmp.Or(f.Old, f.Before))
		if count := bytes.Count(source, old); count != 1 {
			t.Fatalf("%s: %s has %q %d times, and must have it once", f.Name, f.File, old, count)
		}
		if at := bytes.Index(source, old); f.Old == "" {
			// At one offset, a statement must come ahead of any expression.
			insertions = slices.Insert(insertions, 0, insertion{at, fmt.Sprintf("if isSeeded(%q) { %s }; ", f.Name, f.Insert)})
		} else {
			insertions = append(insertions, insertion{at, "unlessSeeded("}, insertion{at + len(old), fmt.Sprintf(", %q, %s)", f.Name, f.New)})
		}
	}
	slices.SortStableFunc(insertions, func(a, b insertion) int { return a.at - b.at })
	for _, inserted := range slices.Backward(insertions) {
		source = slices.Insert(source, inserted.at, []byte(inserted.text)...)
	}
	return source
}

func proveWithFaults(t *testing.T, program, name string, faults []string) (verdict faultVerdict) {
	t.Helper()
	path := filepath.Join(projecttest.Root(), "projects", "examples", name+".toml")
	if filepath.Ext(name) == ".toml" {
		path = filepath.Join(faultsFolder, name)
	}
	var complaints strings.Builder
	run := exec.CommandContext(t.Context(), program)
	run.Env = append(os.Environ(), "SEEDED_FAULTS="+strings.Join(faults, "\n"))
	run.Stdin, run.Stderr = bytes.NewReader(projecttest.Bytes(t, path)), &complaints
	output, err := run.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &complaints)
	}
	if err := json.Unmarshal(output, &verdict); err != nil {
		t.Fatal(err)
	}
	return verdict
}
