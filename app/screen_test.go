//go:build cgo && linux

package app_test

import (
	"bufio"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"itinera/projects/projecttest"
)

const screenWidth = 1366

// screen is an X server with no monitor, and a user's home folder.
type screen struct {
	testing.TB
	home string
}

func newScreen(tb testing.TB) screen {
	projecttest.Tool(tb, "Xvfb", "-help")
	s := screen{tb, tb.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset", "-fbdir", s.home)
	out, err := server.StdoutPipe()
	if err != nil || server.Start() != nil {
		tb.Fatal("Xvfb does not start", err)
	}
	tb.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		tb.Fatal(err)
	}
	tb.Setenv("DISPLAY", ":"+strings.TrimSpace(number))
	return s
}

// launch starts a program as that user, and returns what ends it.
func (s screen) launch(program string) (stop func()) {
	process := exec.Command(program)
	process.Dir, process.Stderr = s.home, os.Stderr
	process.Env = append(os.Environ(), "HOME="+s.home, "XDG_CONFIG_HOME="+s.home, "XDG_CACHE_HOME="+s.home,
		"LC_ALL=C", "LANGUAGE=", "WAYLAND_DISPLAY=", "DBUS_SESSION_BUS_ADDRESS=", "FYNE_SCALE=1", "FYNE_THEME=dark", "FYNE_DISABLE_DPI_DETECTION=1")
	if err := process.Start(); err != nil {
		s.Fatal(err)
	}
	return func() {
		_ = process.Process.Kill()
		_ = process.Wait()
	}
}

// colours counts the colours in a band of the screen that crosses the plan.
func (s screen) colours() int {
	const top, rows = 220, 60
	file, err := os.Open(filepath.Join(s.home, "Xvfb_screen0"))
	if err != nil {
		s.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	size, _ := file.Seek(0, 2)
	band, seen := make([]byte, 4*screenWidth*rows), map[uint32]bool{}
	if _, err := file.ReadAt(band, size-4*screenWidth*(768-top)); err != nil {
		s.Fatal(err)
	}
	for i, last := 0, uint32(1); i < len(band); i += 4 {
		if colour := binary.LittleEndian.Uint32(band[i:]) & 0xFFFFFF; colour != last {
			seen[colour], last = true, colour
		}
	}
	return len(seen)
}

// drawnColours is more than any window without a drawing has.
const drawnColours = 30

// await fails if something does not come true within a time that only a hang takes.
func (s screen) await(what string, done func() bool) {
	s.Helper()
	for start := time.Now(); !done(); time.Sleep(3 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			s.Fatal("still waiting for", what)
		}
	}
}
