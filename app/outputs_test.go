package app_test

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"itinera/app/internal/cli"
	"itinera/projects"
	"itinera/projects/projecttest"
)

const smallStation = `format = 1
name = "Prova"
tracks = [
  { from = "w", to = "h", length = 900 },
  { from = "h", to = "r", section = "10", length = 200 },
  { from = "r", to = "s", section = "I", length = 600 },
  { from = "s", to = "k", section = "20", length = 200 },
  { from = "k", to = "e", length = 900 },
]
signals = [
  { id = "S01", role = "home", place = "01", node = "h", toward = "r" },
  { id = "S02", role = "home", place = "02", node = "k", toward = "s" },
  { id = "S03s", role = "starter", place = "03", node = "r", toward = "h" },
  { id = "S03d", role = "starter", place = "03", node = "s", toward = "k" },
]
lines = [{ id = "01", node = "w" }, { id = "02", node = "e" }]
`

// writers are the command lines that write a file, which is their last word.
var writers = []string{
	"export p.toml --output out.pdf",
	"export p.toml --output out.xlsx",
	"export p.toml --output out.svg",
	"export p.toml --since old.toml --output out.dxf",
	"export p.toml --review --output out.pdf",
	"test p.toml --junit out.xml",
	"test p.toml --pdf out.pdf",
	"verify p.toml --aiger out.aig",
	"verify p.toml --certificate out.aig",
	"verify p.toml --pdf out.pdf",
	"verify unsafe.toml --counterexample out.txt",
	"simulate p.toml run.txt --prescriptions out.pdf",
	"audit p.toml theirs.csv --table itinerari --adopt out.toml",
	"audit p.toml theirs.csv --table itinerari --findings out.csv",
	"import source.railml --output out.toml",
	"merge old.toml p.toml unsafe.toml --output out.toml",
	"register p.toml --output out.xlsx",
}

// inputsOfWriters makes the files that those read.
func inputsOfWriters(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{
		"p.toml": smallStation, "old.toml": "# Earlier.\n" + smallStation,
		"unsafe.toml": smallStation + `overrides = [{ table = "itinerari", row = "01-03", column = "C.d.B.", remove = ["I"], reason = "x" }]`,
		"run.txt":     "occupy I\nset 01-03\ndispatch 01\nwait 200\nprescribe 101 01-03\n",
	}
	lay(t, files)
	run(t, "export", "p.toml", "-o", "source.railml")
	files["theirs.csv"] = string(run(t, "tables", "p.toml", "--table", "itinerari"))
	files["source.railml"] = string(projecttest.Bytes(t, "source.railml"))
	return files
}

// lay moves to a new folder with those files in it.
func lay(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		must(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func attempt(t *testing.T, args ...string) (status int, said string) {
	t.Helper()
	var out, errs bytes.Buffer
	status = cli.Run(t.Context(), append([]string{"--lang=en"}, args...), cli.Environment{Stdout: &out, Stderr: &errs})
	return status, out.String() + errs.String()
}

func TestNoOutputLosesAFile(t *testing.T) {
	files := inputsOfWriters(t)
	const other = "# Somebody's work.\n" + smallStation
	for _, line := range writers {
		args := strings.Fields(line)
		args, out := args[:len(args)-1], args[len(args)-1]
		// try wants a file to be as it was, with the command refused, or else whole in a backup that the command names.
		try := func(what, target, precious, text string) (kept bool) {
			status, said := attempt(t, append(args, target)...)
			if string(projecttest.Bytes(t, precious)) == text {
				if status != 2 || !strings.Contains(said, target) && !strings.Contains(said, "Usage") {
					t.Errorf("%s, on %s: status %d: %s", line, what, status, said)
				}
				return true
			}
			if backup, _ := os.ReadFile(target + ".bak"); string(backup) != text || !strings.Contains(said, target+".bak") {
				t.Errorf("%s, on %s: %s is lost: %s", line, what, precious, said)
			}
			return false
		}
		lay(t, files)
		if status, said := attempt(t, append(args, out)...); status > 1 || len(projecttest.Bytes(t, out)) == 0 {
			t.Errorf("%s writes nothing: %s", line, said)
		}
		for i, input := range args {
			text, isInput := files[input]
			if !isInput {
				continue
			}
			updated := args[0] == "audit" && i == 1 || args[0] == "merge" && i == 2
			for what, link := range map[string]func(string, string) error{"itself": nil, "a link": os.Symlink, "a hard link": os.Link} {
				lay(t, files)
				target, precious := input, input
				if link != nil {
					target, precious = out, out
					must(t, link(input, out))
				}
				if !try(input+" as "+what, target, precious, text) && !updated {
					t.Errorf("%s replaces its input %s", line, input)
				}
			}
		}
		lay(t, files)
		must(t, os.WriteFile(out, []byte(other), 0o644))
		try("another project", out, out, other)
		lay(t, files)
		must(t, os.WriteFile(out, []byte("delivered"), 0o444))
		if !try("a read-only file", out, out, "delivered") {
			t.Errorf("%s replaces a read-only file", line)
		}
		if left := hiddenFiles(t); left != nil {
			t.Errorf("%s leaves %v", line, left)
		}
	}
}

func hiddenFiles(t *testing.T) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS("."), ".*")
	must(t, err)
	return names
}

func TestEveryOutputOptionIsTried(t *testing.T) {
	_, help := attempt(t, "--help")
	_, list, _ := strings.Cut(help, "Commands:")
	list, _, _ = strings.Cut(list, "\n\n")
	writes, found := regexp.MustCompile(`(?m)(--[a-z-]+) string +(?:.*, )?(?:write (?:an? |the |evidence)|the [A-Za-z ]*to write)`), 0
	for line := range strings.Lines(strings.TrimSpace(list)) {
		command := strings.Fields(line)[0]
		_, help := attempt(t, command, "--help")
		for _, option := range writes.FindAllStringSubmatch(help, -1) {
			tried := func(w string) bool {
				return strings.HasPrefix(w, command+" ") && strings.Contains(w, option[1]+" out.")
			}
			if found++; option[1] != "--split" && !slices.ContainsFunc(writers, tried) {
				t.Errorf("%s %s is not among the writers", command, option[1])
			}
		}
	}
	if found < 10 {
		t.Errorf("only %d options were found in the help", found)
	}
}

func TestTheDocumentSetReplacesNoProject(t *testing.T) {
	lay(t, map[string]string{"p.toml": smallStation})
	attempt(t, "export", "p.toml", "--skip-proof", "-o", "set/")
	sheets, _ := filepath.Glob("set/*.pdf")
	must(t, os.Remove(sheets[0]))
	must(t, os.Symlink("../p.toml", sheets[0]))
	if status, said := attempt(t, "export", "p.toml", "--skip-proof", "-o", "set/"); status != 2 || string(projecttest.Bytes(t, "p.toml")) != smallStation {
		t.Errorf("status %d: %s", status, said)
	}
}

func TestIssuesAtOnceLoseNoRevision(t *testing.T) {
	lay(t, map[string]string{"p.toml": smallStation})
	var all sync.WaitGroup
	var mutex sync.Mutex
	issued := map[string]bool{}
	for _, description := range []string{"uno", "due", "tre", "quattro"} {
		all.Go(func() {
			if exec.CommandContext(t.Context(), "itinera", "issue", "p.toml", "--description", description).Run() == nil {
				mutex.Lock()
				defer mutex.Unlock()
				issued[description] = true
			}
		})
	}
	all.Wait()
	file, err := projects.Read(projecttest.Bytes(t, "p.toml"))
	must(t, err)
	held := map[string]bool{}
	for _, revision := range file.Project.Revisions {
		held[revision.Description] = true
	}
	if len(issued) == 0 || !maps.Equal(issued, held) || hiddenFiles(t) != nil {
		t.Errorf("said to be issued: %v; in the file: %v; left: %v", issued, held, hiddenFiles(t))
	}
}

func TestAnInterruptLeavesNoTemporaryFile(t *testing.T) {
	example, _ := projects.Example("roccalvena")
	lay(t, map[string]string{"p.toml": string(example), "out.pdf": "delivered"})
	export := exec.CommandContext(t.Context(), "itinera", "export", "p.toml", "--skip-proof", "-o", "out.pdf")
	must(t, export.Start())
	for hiddenFiles(t) == nil && string(projecttest.Bytes(t, "out.pdf")) == "delivered" {
		time.Sleep(time.Millisecond)
	}
	must(t, export.Process.Signal(os.Interrupt))
	err := export.Wait()
	if left := hiddenFiles(t); left != nil {
		t.Errorf("%v is left (%v)", left, err)
	}
	if now := string(projecttest.Bytes(t, "out.pdf")); now != "delivered" && !strings.HasSuffix(strings.TrimSpace(now), "%%EOF") {
		t.Error("the file is neither the old one nor whole")
	}
}

func TestALinkToANewFileStaysALink(t *testing.T) {
	lay(t, map[string]string{"p.toml": smallStation})
	must(t, os.Mkdir("links", 0o777))
	must(t, os.Symlink("second", "links/first"))
	must(t, os.Symlink("../new.aig", "links/second"))
	run(t, "verify", "p.toml", "--aiger", "links/first")
	if _, err := os.Readlink("links/first"); err != nil || len(projecttest.Bytes(t, "new.aig")) == 0 {
		t.Errorf("the link was not followed: %v", err)
	}
}

func TestAnOutputIsWhatItsNameSays(t *testing.T) {
	lay(t, inputsOfWriters(t))
	for line, hint := range map[string]string{
		"export p.toml --review -o out.xlsx":              ".pdf",
		"verify p.toml --pdf out.csv":                     ".pdf",
		"simulate p.toml run.txt --prescriptions out.png": ".pdf",
		"audit p.toml theirs.csv --findings out.xlsx":     ".csv",
		"register p.toml -o out.csv":                      ".xlsx",
		"export p.toml -o out":                            "new folder",
	} {
		status, said := attempt(t, strings.Fields(line)...)
		if written, _ := filepath.Glob("out*"); status != 2 || !strings.Contains(said, hint) || written != nil {
			t.Errorf("%s: status %d, wrote %v: %s", line, status, written, said)
		}
	}
	if status, said := attempt(t, "export", "p.toml", "--table", "aspetti", "-o", "plan.svg"); status != 0 || !strings.Contains(said, "is ignored") {
		t.Errorf("--table for a plan: status %d: %s", status, said)
	}
}

func TestAnAnsweredRegisterIsKept(t *testing.T) {
	for _, command := range []string{"register", "export"} {
		lay(t, map[string]string{"p.toml": smallStation + `comments = [{ number = "1", on = "plan", text = "Perché?" }]`})
		run(t, command, "p.toml", "-o", "c.xlsx")
		if _, said := attempt(t, command, "p.toml", "-o", "c.xlsx"); strings.Contains(said, ".bak") {
			t.Errorf("%s keeps a register that nobody answered: %s", command, said)
		}
		book, err := excelize.OpenFile("c.xlsx")
		must(t, err)
		must(t, errors.Join(book.SetCellStr("commenti", "G4", "Per questo."), book.Save(), book.Close()))
		answered := projecttest.Bytes(t, "c.xlsx")
		_, said := attempt(t, command, "p.toml", "-o", "c.xlsx")
		if !strings.Contains(said, "c.xlsx.bak") || !bytes.Equal(projecttest.Bytes(t, "c.xlsx.bak"), answered) {
			t.Errorf("%s loses the reply: %s", command, said)
		}
	}
}

func TestAWorkbookHasNoRowThatIsGone(t *testing.T) {
	lay(t, map[string]string{"old.toml": smallStation, "p.toml": smallStation + `suppressed = [{ from = "S01" }]`})
	run(t, "export", "p.toml", "--since", "old.toml", "--skip-proof", "-o", "p.xlsx")
	if status, said := attempt(t, "audit", "p.toml", "p.xlsx"); status != 0 {
		t.Errorf("the workbook differs from its own project: %s", said)
	}
}
