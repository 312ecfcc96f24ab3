package app_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// apidiff takes a type that has moved behind an alias for a new type, and does not look
// inside it. So each package is first written out as bare declarations, with every
// moved type declared under its public name, and apidiff compares those.

func isPublic(p *types.Package) bool {
	return strings.HasPrefix(p.Path(), "itinera/") && !strings.Contains(p.Path()+"/", "/internal/")
}

// declarations returns each public package as Go source without bodies, by import path.
func declarations(t *testing.T) map[string]string {
	w := &stubWriter{t: t, packages: knownPackages(t), publicNames: map[string]*types.TypeName{}}
	for _, p := range w.packages {
		for _, name := range p.Scope().Names() {
			if alias, ok := p.Scope().Lookup(name).(*types.TypeName); ok && isPublic(p) && alias.IsAlias() && alias.Exported() {
				w.publicNames[types.Unalias(alias.Type()).String()] = alias
			}
		}
	}
	stubs := map[string]string{}
	for path, p := range w.packages {
		if isPublic(p) {
			stubs[path] = w.write(p)
		}
	}
	return stubs
}

func knownPackages(t *testing.T) map[string]*types.Package {
	known := map[string]*types.Package{}
	var add func(p *types.Package)
	add = func(p *types.Package) {
		if known[p.Path()] == nil {
			known[p.Path()] = p
			for _, imported := range p.Imports() {
				add(imported)
			}
		}
	}
	for _, p := range loadSource(t) {
		add(p.Types)
	}
	return known
}

type stubWriter struct {
	t        *testing.T
	packages map[string]*types.Package
	// publicNames holds the alias that stands for each moved type.
	publicNames map[string]*types.TypeName

	home    *types.Package
	imports map[string]bool
}

func (w *stubWriter) write(p *types.Package) string {
	w.home, w.imports = p, map[string]bool{}
	var body, head strings.Builder
	for _, name := range p.Scope().Names() {
		if token.IsExported(name) {
			body.WriteString(w.declare(p.Scope().Lookup(name)))
		}
	}
	for _, path := range slices.Sorted(maps.Keys(w.imports)) {
		fmt.Fprintf(&head, "import %s %q\n", w.importName(path), path)
	}
	return "package " + p.Name() + "\n" + head.String() + body.String()
}

func (w *stubWriter) importName(path string) string {
	return regexp.MustCompile(`\W`).ReplaceAllString(strings.TrimPrefix(path, "itinera/interlocking/"), "_")
}

func (w *stubWriter) declare(object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		typed := " " + w.spell(object.Type())
		if strings.HasPrefix(typed, " untyped") {
			typed = ""
		}
		value := object.Val().ExactString()
		return "const " + object.Name() + typed + " = " + strings.Replace(value, "/", ".0/", strings.Count(object.Type().Underlying().String(), "float")) + "\n"
	case *types.Func:
		return "func " + object.Name() + strings.TrimPrefix(w.spell(object.Type()), "func") + "\n"
	case *types.TypeName:
		return w.declareType(object)
	default:
		return "var " + object.Name() + " " + w.spell(object.Type()) + "\n"
	}
}

func (w *stubWriter) declareType(name *types.TypeName) string {
	named, ok := types.Unalias(name.Type()).(*types.Named)
	if !ok || name.IsAlias() && !strings.Contains(named.Obj().Pkg().Path(), "/internal/") {
		return "type " + name.Name() + " = " + w.spell(types.Unalias(name.Type())) + "\n"
	}
	var text string
	if structure, ok := named.Underlying().(*types.Struct); ok {
		text = "type " + name.Name() + " " + w.spellStruct(structure) + "\n"
	} else {
		text = "type " + name.Name() + " " + w.spell(named.Underlying()) + "\n"
	}
	byValue := types.NewMethodSet(named)
	for selection := range types.NewMethodSet(types.NewPointer(named)).Methods() {
		method, receiver := selection.Obj(), "*"+name.Name()
		if byValue.Lookup(method.Pkg(), method.Name()) != nil {
			receiver = name.Name()
		}
		if method.Exported() && !promotedFromPublicField(named, selection) {
			text += "func (" + receiver + ") " + method.Name() + strings.TrimPrefix(w.spell(method.Type()), "func") + "\n"
		}
	}
	return text
}

func promotedFromPublicField(named *types.Named, selection *types.Selection) bool {
	return len(selection.Index()) > 1 && named.Underlying().(*types.Struct).Field(selection.Index()[0]).Exported()
}

// spellStruct keeps of the private fields only that there are some, and whether they can be compared.
func (w *stubWriter) spellStruct(structure *types.Struct) string {
	text, private := "struct {\n", ""
	for field := range structure.Fields() {
		switch {
		case field.Exported() && field.Embedded():
			text += "\t" + w.spell(field.Type()) + "\n"
		case field.Exported():
			text += "\t" + field.Name() + " " + w.spell(field.Type()) + "\n"
		case !types.Comparable(field.Type()):
			private = "\tprivate func()\n"
		case private == "":
			private = "\tprivate int\n"
		}
	}
	return text + private + "}"
}

var qualifiedName = regexp.MustCompile(`«([^»]*)»\.(\w+)`)

func (w *stubWriter) spell(t types.Type) string {
	marked := types.TypeString(t, func(p *types.Package) string { return "«" + p.Path() + "»" })
	return qualifiedName.ReplaceAllStringFunc(marked, func(text string) string {
		match := qualifiedName.FindStringSubmatch(text)
		object := w.packages[match[1]].Scope().Lookup(match[2])
		if alias := w.publicNames[types.Unalias(object.Type()).String()]; alias != nil && !isPublic(object.Pkg()) {
			object = alias
		}
		switch path := object.Pkg().Path(); {
		case !object.Exported() || strings.Contains(path, "/internal/"):
			w.t.Errorf("%s exposes %s, which has no public name", w.home.Path(), object)
			return "int"
		case object.Pkg() == w.home:
			return object.Name()
		default:
			w.imports[path] = true
			return w.importName(path) + "." + object.Name()
		}
	})
}

// stubImporter type-checks declarations. Those of other modules are today's.
type stubImporter struct {
	t       *testing.T
	sources map[string]string
	known   map[string]*types.Package
}

func newStubImporter(t *testing.T, sources map[string]string) *stubImporter {
	known := knownPackages(t)
	maps.DeleteFunc(known, func(path string, _ *types.Package) bool { return sources[path] != "" })
	return &stubImporter{t, sources, known}
}

func (s *stubImporter) Import(path string) (*types.Package, error) { return s.check(path), nil }

func (s *stubImporter) check(path string) *types.Package {
	if s.known[path] != nil {
		return s.known[path]
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, s.sources[path], 0)
	if err != nil {
		s.t.Fatal(err)
	}
	config := types.Config{Importer: s, IgnoreFuncBodies: true, Error: func(err error) {
		if !strings.Contains(err.Error(), "missing function body") {
			s.t.Error(err)
		}
	}}
	s.known[path], _ = config.Check(path, files, []*ast.File{file}, nil) // Errors went to config.Error.
	return s.known[path]
}
