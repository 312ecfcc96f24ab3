package app_test

import (
	"flag"
	"go/ast"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/exp/apidiff"

	"itinera/interlocking/scenario"
	"itinera/projects/projecttest"
)

// Each file in testdata/released holds all that one release promised. They are never edited.
var release = flag.String("release", "", "record the present interface under this `name`")

// scriptFile is the part of a record that lists commands, flags, JSON fields and verbs.
const scriptFile = "scripts"

func TestReleasedInterfacesStillWork(t *testing.T) {
	stubs, scripted := declarations(t), scriptInterface(t)
	if *release != "" {
		record(t, stubs, scripted)
	}
	paths, _ := filepath.Glob("testdata/released/*.txtar") // The pattern is well formed.
	if len(paths) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, path := range paths {
		released := map[string]string{}
		for _, file := range txtar.Parse(projecttest.Bytes(t, path)).Files {
			released[file.Name] = string(file.Data)
		}
		for line := range strings.Lines(released[scriptFile]) {
			if !slices.Contains(scripted, strings.TrimSpace(line)) {
				t.Errorf("%s promised %s", path, line)
			}
		}
		delete(released, scriptFile)
		for _, change := range brokenNames(t, released, stubs) {
			t.Errorf("%s: %s", path, change)
		}
	}
}

func TestTheGuardSeesALostName(t *testing.T) {
	const derive = "itinera/interlocking/derive"
	for old, replacement := range map[string]string{
		"func Derive(":         "func Derived(",
		") IsTrain() bool":     ") IsTrain() int",
		"\tEnding Ending\n":    "",
		"Inverso Relation = 5": "Inverso Relation = 6",
	} {
		stubs := declarations(t)
		changed := maps.Clone(stubs)
		changed[derive] = strings.Replace(stubs[derive], old, replacement, 1)
		if len(brokenNames(t, stubs, changed)) == 0 {
			t.Errorf("%q became %q, unnoticed", old, replacement)
		}
	}
}

func brokenNames(t *testing.T, old, now map[string]string) (broken []string) {
	was, is := newStubImporter(t, old), newStubImporter(t, now)
	for _, path := range slices.Sorted(maps.Keys(old)) {
		if now[path] == "" {
			broken = append(broken, path+" is gone")
			continue
		}
		for _, change := range apidiff.Changes(was.check(path), is.check(path)).Changes {
			if !change.Compatible {
				broken = append(broken, path+": "+change.Message)
			}
		}
	}
	return broken
}

func record(t *testing.T, stubs map[string]string, scripted []string) {
	archive := &txtar.Archive{Files: []txtar.File{{Name: scriptFile, Data: []byte(strings.Join(scripted, "\n"))}}}
	for _, path := range slices.Sorted(maps.Keys(stubs)) {
		archive.Files = append(archive.Files, txtar.File{Name: path, Data: []byte(stubs[path])})
	}
	if err := os.WriteFile(filepath.Join("testdata", "released", *release+".txtar"), txtar.Format(archive), 0o600); err != nil {
		t.Fatal(err)
	}
}

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
	flagInHelp    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)( \w+)?  `)
)

// scriptInterface lists what a script can rely on, a line for each.
func scriptInterface(t *testing.T) (lines []string) {
	commands := []string{""}
	for _, match := range commandInHelp.FindAllSubmatch(run(t, "--lang", "en", "--help"), -1) {
		commands = append(commands, string(match[1]))
	}
	for _, command := range commands {
		for _, match := range flagInHelp.FindAllStringSubmatch(string(run(t, strings.Fields(command+" --lang en --help")...)), -1) {
			lines = append(lines, strings.Join(strings.Fields("command itinera "+command+" "+strings.Join(match[1:], " ")), " "))
		}
	}
	for _, verb := range scenario.Verbs() {
		lines = append(lines, verbForms(verb.Form)...)
	}
	return append(lines, jsonFields(t)...)
}

// verbForms spells a verb once for each of its choices, so that a new choice is no change.
func verbForms(form string) []string {
	forms := []string{"verb"}
	for word := range strings.FieldsSeq(form) {
		var longer []string
		for choice := range strings.SplitSeq(word, "|") {
			for _, start := range forms {
				longer = append(longer, start+" "+choice)
			}
		}
		forms = longer
	}
	return forms
}

// jsonFields lists the fields that the command line prints, by the command whose file declares them.
func jsonFields(t *testing.T) (lines []string) {
	for _, p := range loadSource(t) {
		if p.PkgPath != "itinera/app/internal/cli" {
			continue
		}
		for _, file := range p.Syntax {
			command := strings.TrimSuffix(filepath.Base(p.Fset.File(file.Pos()).Name()), ".go")
			command = strings.TrimSuffix(command, "_json")
			for node := range ast.Preorder(file) {
				if field, ok := node.(*ast.Field); ok && field.Tag != nil {
					lines = append(lines, "json "+command+" "+reflect.StructTag(strings.Trim(field.Tag.Value, "`")).Get("json"))
				}
			}
		}
	}
	return lines
}
