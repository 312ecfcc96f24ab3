//go:build cgo && linux

package app_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"itinera/projects/projecttest"
)

// person works the real window, 1366 by 740, through the X server.
type person struct {
	screen
	window string
}

func (p person) do(args ...string) {
	projecttest.Tool(p, "xdotool", args...)
	// The window takes its events once a frame, and a dialog needs one to take the keyboard.
	time.Sleep(600 * time.Millisecond)
}

func (p person) click(x, y int) {
	p.do("mousemove", strconv.Itoa(x), strconv.Itoa(y), "sleep", "0.3", "click", "1")
}

func (p person) enter(text string) {
	p.do("type", "--delay", "15", text)
	p.do("key", "Return")
}

func (p person) awaitTitle(want string) {
	p.Helper()
	p.await("the title "+want, func() bool { return strings.HasPrefix(projecttest.Tool(p, "xdotool", "getwindowname", p.window), want) })
}

// name answers a file chooser, and waits for the file.
func (p person) name(file string) string {
	p.Helper()
	path := filepath.Join(p.home, file)
	p.do("key", "ctrl+a")
	p.enter(path)
	p.await(file, func() bool { _, err := os.Stat(path); return err == nil })
	p.do("sleep", "0.3")
	return path
}

func TestTheRealWindowFromOpenToSave(t *testing.T) {
	p := person{screen: newScreen(t)}
	if err := os.WriteFile(filepath.Join(p.home, "station.toml"), run(t, "example", "fiera-sampolo"), 0o600); err != nil {
		t.Fatal(err)
	}
	defer p.launch("itinera")()
	p.await("the example", func() bool { return p.colours() > drawnColours })
	found, _ := exec.Command("xdotool", "search", "--onlyvisible", "--name", "Itinera").Output()
	p.window = strings.TrimSpace(string(found))
	p.do("windowmove", p.window, "0", "0", "windowsize", p.window, "1366", "740", "windowfocus", p.window, "sleep", "1")

	p.do("key", "ctrl+o")
	project := p.name("station.toml")
	p.awaitTitle("Fiera Sampolo (station.toml)")

	// A crossover between berths I and II.
	p.click(43, 102)
	p.click(570, 360)
	p.awaitTitle("* Fiera Sampolo")

	// One more incompatibility, which is safe.
	p.do("key", "ctrl+3", "sleep", "1")
	p.click(700, 398)
	p.do("key", "Return")
	p.do("key", "ctrl+a")
	p.enter("02-03 (22)")

	p.do("key", "ctrl+4", "sleep", "1")
	p.click(100, 75)
	p.enter("01-04")
	p.click(1320, 75)
	scenario := p.name("run.txt")

	p.do("key", "ctrl+6", "sleep", "4")
	p.click(1305, 107)
	proof := p.name("proof.pdf")

	p.do("key", "ctrl+e")
	sheets := p.name("sheets.pdf")

	p.do("key", "ctrl+s")
	p.awaitTitle("Fiera Sampolo (station.toml)")
	for _, c := range [][2]string{
		{string(run(t, "routes", project)), "01-03/2"},
		{string(run(t, "tables", project, "--table", "arrivi-treno")), "01-08,08-01 (10),02-03 (22)"},
		{string(run(t, "simulate", project, scenario)), "set 01-04"},
		{projecttest.PDFText(t, proof), "Proof: proved"},
		{projecttest.PDFText(t, sheets), "02-03 (22) *"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("%q is not in:\n%.600s", c[1], c[0])
		}
	}
}

func TestADisplayThatDoesNotAnswerIsNamed(t *testing.T) {
	home := t.TempDir()
	program := exec.Command("itinera")
	program.Env = append(os.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home, "LC_ALL=C", "LANGUAGE=", "DBUS_SESSION_BUS_ADDRESS=", "WAYLAND_DISPLAY=", "DISPLAY=no display")
	if said, err := program.CombinedOutput(); err == nil || !strings.Contains(string(said), "the display does not answer") || strings.Contains(string(said), "goroutine") {
		t.Errorf("%v: %s", err, said)
	}
}
