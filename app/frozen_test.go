package app_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

// The files in testdata/frozen are never edited: every later version must open them. A new key gets a new file.
func frozenFiles(t *testing.T) []string {
	paths, err := filepath.Glob("testdata/frozen/*.toml")
	if err != nil || len(paths) == 0 {
		t.Fatal("there is no frozen file", err)
	}
	return paths
}

func TestFrozenFilesOpenWhole(t *testing.T) {
	for _, path := range frozenFiles(t) {
		p := projecttest.Load(t, path)
		if !bytes.Equal(projects.Write(p), projecttest.Bytes(t, path)) {
			t.Errorf("%s is saved otherwise than it was", path)
		}
		for _, revision := range projects.Issued(p) {
			issued, err := projects.Thaw(p, revision)
			if err != nil {
				t.Fatal(err)
			}
			projecttest.Design(t, issued)
		}
		for _, want := range txtar.Parse(projecttest.Bytes(t, strings.TrimSuffix(path, "toml")+"txtar")).Files {
			if diff := cmp.Diff(string(want.Data), frozenColumns(t, run(t, "tables", path, "--table", want.Name), want.Data)); diff != "" {
				t.Errorf("%s of %s:\n%s", want.Name, path, diff)
			}
		}
	}
}

// frozenColumns leaves out the columns that a table has gained since it was frozen.
func frozenColumns(t *testing.T, today, frozen []byte) string {
	headings, err := csv.NewReader(bytes.NewReader(frozen)).Read()
	rows, other := csv.NewReader(bytes.NewReader(today)).ReadAll()
	if err := errors.Join(err, other); err != nil {
		t.Fatal(err)
	}
	for column, heading := range slices.Backward(slices.Clone(rows[0])) {
		for i := 0; i < len(rows) && !slices.Contains(headings, heading); i++ {
			rows[i] = slices.Delete(rows[i], column, column+1)
		}
	}
	var cut strings.Builder
	if err := csv.NewWriter(&cut).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	return cut.String()
}

// noteKeys records, for each key under a value, whether it has been seen in use.
func noteKeys(used map[string]bool, value reflect.Value) {
	if value.Kind() == reflect.Slice {
		for i := range value.Len() {
			noteKeys(used, value.Index(i))
		}
	}
	if value.Kind() != reflect.Struct {
		return
	}
	for _, field := range station.Fields(value.Type()) {
		key, inner := value.Type().Name()+"."+field.Key, value.Field(field.Index)
		used[key] = used[key] || !inner.IsZero()
		noteKeys(used, inner)
	}
}

func TestFrozenFilesUseEveryKey(t *testing.T) {
	used := map[string]bool{}
	for _, path := range frozenFiles(t) {
		noteKeys(used, reflect.ValueOf(projecttest.Load(t, path)))
	}
	for key, seen := range used {
		if !seen {
			t.Errorf("no frozen file uses %s", key)
		}
	}
}

// Between them the frozen files use every key, so this draws and prints one of everything.
func TestFrozenFilesPrint(t *testing.T) {
	for _, path := range frozenFiles(t) {
		for _, format := range []string{"pdf", "dxf", "xlsx"} {
			out := filepath.Join(t.TempDir(), "out."+format)
			if run(t, "export", path, "--skip-proof", "-o", out); len(projecttest.Bytes(t, out)) == 0 {
				t.Errorf("%s gives an empty %s", path, format)
			}
		}
	}
}
