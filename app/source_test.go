package app_test

import (
	"go/constant"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/tools/go/packages"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

var source = sync.OnceValues(func() ([]*packages.Package, error) {
	return packages.Load(&packages.Config{
		Dir:  projecttest.Root(),
		Mode: packages.NeedName | packages.NeedImports | packages.NeedTypes | packages.NeedTypesInfo | packages.NeedSyntax,
	}, "./...")
})

func loadSource(t *testing.T) []*packages.Package {
	loaded, err := source()
	if err != nil || len(loaded) < 10 {
		t.Fatalf("%d packages: %v", len(loaded), err)
	}
	return loaded
}

func TestImportsRunOneWay(t *testing.T) {
	layers := []string{"itinera", "app", "editor", "projects", "interlocking", "assets", "internal"}
	layerOf := func(path string) int {
		folder, _, _ := strings.Cut(strings.TrimPrefix(path, "itinera/"), "/")
		return slices.Index(layers, folder)
	}
	mayUseFyne := regexp.MustCompile(`^itinera/(editor/(canvas|grid)|app(/internal/(window|panel|review|ui|baseline/emptywindow))?)$`)
	for _, p := range loadSource(t) {
		for imported := range p.Imports {
			switch {
			case imported == "itinera/interlocking/message": // It imports nothing, and any layer may word an error.
			case strings.HasPrefix(imported, "itinera/") && layerOf(imported) < layerOf(p.PkgPath),
				strings.HasPrefix(imported, "fyne.io/") && !mayUseFyne.MatchString(p.PkgPath),
				strings.HasPrefix(p.PkgPath, "itinera/interlocking/") && (imported == "os" || imported == "itinera/assets"):
				t.Errorf("%s imports %s", p.PkgPath, imported)
			}
		}
	}
}

func TestRulesAndConditionsKnowNoTablesOrText(t *testing.T) {
	allowed := map[string][]string{
		"itinera/interlocking/internal/conditions": {"itinera/interlocking/station"},
		"itinera/interlocking/internal/rules":      {"itinera/interlocking/station", "itinera/interlocking/internal/conditions"},
	}
	for _, p := range loadSource(t) {
		for imported := range p.Imports {
			if allowed[p.PkgPath] != nil && strings.HasPrefix(imported, "itinera/") && !slices.Contains(allowed[p.PkgPath], imported) {
				t.Errorf("%s imports %s", p.PkgPath, imported)
			}
		}
		delete(allowed, p.PkgPath)
	}
	if len(allowed) > 0 {
		t.Errorf("these packages are gone: %v", allowed)
	}
}

// The logic may say which cell a condition is printed in, but never look at it.
func TestTheLogicReadsNoCell(t *testing.T) {
	printed := regexp.MustCompile(`itinera/interlocking/table\.(Table|Row|Cell|Entry|Edit|Column)\b`)
	i := slices.IndexFunc(loadSource(t), func(p *packages.Package) bool { return p.PkgPath == "itinera/interlocking/logic" })
	logic := loadSource(t)[i]
	for expression, value := range logic.TypesInfo.Types {
		if printed.MatchString(value.Type.String()) {
			t.Errorf("%s: this is a %s", logic.Fset.Position(expression.Pos()), value.Type)
		}
	}
}

func TestEveryTextIsInBothLanguages(t *testing.T) {
	used := map[message.Template]bool{}
	for _, p := range loadSource(t) {
		for _, value := range p.TypesInfo.Types {
			if value.Value != nil && value.Type.String() == "itinera/interlocking/message.Template" && constant.StringVal(value.Value) != "" {
				used[message.Template(constant.StringVal(value.Value))] = true
			}
		}
	}
	locale.Use(locale.Italian)
	defer locale.Use(locale.English)
	placeholders := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\{\d\}`).FindAllString(text, -1))))
	}
	for _, english := range slices.Sorted(maps.Keys(used)) {
		if italian, ok := locale.Catalog()[english]; !ok {
			t.Errorf("no Italian for %q", english)
		} else if !slices.Equal(placeholders(string(english)), placeholders(italian)) {
			t.Errorf("%q and %q differ in their placeholders", english, italian)
		}
	}
	for english := range locale.Catalog() {
		if !used[english] {
			t.Errorf("nothing says %q", english)
		}
	}
}

func TestEveryProvisionHasItsTest(t *testing.T) {
	page := string(projecttest.Bytes(t, filepath.Join(projecttest.Root(), "docs", "orders.md")))
	scripts := map[string]bool{}
	for _, archive := range []string{"trolleys", "service", "equipment"} {
		for _, file := range txtar.Parse(projecttest.Bytes(t, filepath.Join(projecttest.Root(), "interlocking/scenario/testdata", archive+".txtar"))).Files {
			if name := archive + "/" + file.Name; !strings.Contains(file.Name, ".") && file.Name != "example" {
				if scripts[name] = true; !strings.Contains(page, "`"+name+"`") {
					t.Errorf("the manual does not name the scenario %s", name)
				}
			}
		}
	}
	for _, name := range regexp.MustCompile("`((?:trolleys|service|equipment)/[^`]+)`").FindAllStringSubmatch(page, -1) {
		if !scripts[name[1]] {
			t.Errorf("there is no scenario %s", name[1])
		}
	}
}

func TestManualListsEveryVerbAndKey(t *testing.T) {
	page := func(name string) string {
		return string(projecttest.Bytes(t, filepath.Join(projecttest.Root(), "docs", name)))
	}
	for _, verb := range scenario.Verbs() {
		for _, form := range []string{verb.Form, verb.Italian} {
			if !strings.Contains(page("scenarios.md"), "`"+strings.ReplaceAll(form, "|", `\|`)+"`") {
				t.Errorf("the manual lacks the verb %q", form)
			}
		}
	}
	var check func(object reflect.Type)
	check = func(object reflect.Type) {
		for _, field := range station.Fields(object) {
			if !regexp.MustCompile("`\\[?" + field.Key + "[]?]?`").MatchString(page("file-format.md")) {
				t.Errorf("the manual lacks the key %q", field.Key)
			}
			inner := object.Field(field.Index).Type
			if inner.Kind() == reflect.Slice {
				inner = inner.Elem()
			}
			if inner.Kind() == reflect.Struct {
				check(inner)
			}
		}
	}
	check(reflect.TypeFor[station.Project]())
}
