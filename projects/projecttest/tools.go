package projecttest

import (
	"os/exec"
	"strings"
	"testing"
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
