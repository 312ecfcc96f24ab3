package app_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"itinera/projects/projecttest"
)

func manual(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(projecttest.Root(), "docs", "*.md"))
	pages := map[string]string{}
	for _, path := range append(paths, filepath.Join(projecttest.Root(), "README.md")) {
		pages[path] = string(projecttest.Bytes(t, path))
	}
	return pages
}

// Each page's commands run in order in a folder of their own, which starts with the example as station.toml.
// Those of make would run this very test, or install the program, so they are only rehearsed.
func TestEveryCommandInTheManualRuns(t *testing.T) {
	ran := 0
	for path, page := range manual(t) {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "station.toml"), run(t, "example", "fiera-sampolo"), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(page, -1) {
			if _, err := exec.LookPath("berkeley-abc"); err != nil && strings.Contains(block[1], "berkeley-abc") {
				continue
			}
			shell := exec.CommandContext(t.Context(), "sh", "-ec", `make() { command make -n -C "$0" "$@"; }`+"\n"+block[1], projecttest.Root())
			shell.Dir, ran = folder, ran+1
			if out, err := shell.CombinedOutput(); err != nil {
				t.Errorf("%s:\n%s%v\n%s", path, block[1], err, out)
			}
		}
	}
	if ran < 5 {
		t.Errorf("only %d blocks of commands were found", ran)
	}
}

func TestTheManualListsEveryCommandAndFlag(t *testing.T) {
	page := manual(t)[filepath.Join(projecttest.Root(), "docs", "commands.md")]
	flag := regexp.MustCompile(`--[a-z-]+`)
	commands := regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`).FindAllStringSubmatch(string(run(t, "--help", "--lang", "en")), -1)
	for _, command := range commands {
		row, help := regexp.MustCompile("`itinera "+command[1]+"[ `].*").FindString(page), string(run(t, command[1], "--help"))
		if command[1] != "help" && (row == "" || !strings.Contains(page, "\nitinera "+command[1]+" ")) {
			t.Errorf("the manual does not list and show the command %s", command[1])
		}
		for _, name := range flag.FindAllString(help+" "+row, -1) {
			common := name == "--help" || name == "--lang" || name == "--output"
			if !common && (!strings.Contains(row, name) || !strings.Contains(help, name)) {
				t.Errorf("the manual and the help of %s differ on %s", command[1], name)
			}
		}
	}
	if len(commands) < 10 {
		t.Errorf("the help lists %d commands", len(commands))
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for path, page := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[^)]*\)`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
