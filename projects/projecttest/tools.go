package projecttest

import (
	"encoding/binary"
	"hash/crc32"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"
)

// Tool runs a program that others wrote, and returns its output. "make test" installs them all.
func Tool(tb testing.TB, name string, args ...string) string {
	tb.Helper()
	if _, err := exec.LookPath(name); err != nil {
		tb.Skipf("%s is not installed", name)
	}
	out, err := exec.CommandContext(tb.Context(), name, args...).CombinedOutput()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

// PDFText checks a PDF's structure, and returns its text with single spaces between words.
func PDFText(tb testing.TB, path string) string {
	tb.Helper()
	Tool(tb, "qpdf", "--check", path)
	return strings.Join(strings.Fields(Tool(tb, "pdftotext", "-raw", path, "-")), " ")
}

// Capped runs a refusal of input that is past a limit. It fails if that allocates more than
// 1 GB, or hangs. The bound on time is far above any real one, so that it measures no speed.
func Capped(tb testing.TB, refuse func()) {
	tb.Helper()
	var before, after runtime.MemStats
	done := make(chan struct{})
	runtime.ReadMemStats(&before)
	go func() {
		defer close(done)
		refuse()
	}()
	select {
	case <-done:
	case <-time.After(time.Minute):
		tb.Fatal("the input was not refused within a minute")
	}
	runtime.ReadMemStats(&after)
	if after.TotalAlloc-before.TotalAlloc > 1<<30 {
		tb.Errorf("refusing the input allocated %d MB", (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

// HugePicture returns the start of a PNG that claims 30,000 pixels each way.
func HugePicture() []byte {
	header := []byte("IHDR\x00\x00\x75\x30\x00\x00\x75\x30\x08\x00\x00\x00\x00")
	return binary.BigEndian.AppendUint32(append([]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\x0d"), header...), crc32.ChecksumIEEE(header))
}
