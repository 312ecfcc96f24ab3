package sheets_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func TestTheSheetsArePDFA(t *testing.T) {
	p := projecttest.Example(t)
	p.Name = "Cefalù <&> Nord"
	var data bytes.Buffer
	path := filepath.Join(t.TempDir(), "sheets.pdf")
	if _, err := sheets.WritePDF(&data, projecttest.Design(t, p)); err != nil || os.WriteFile(path, data.Bytes(), 0o600) != nil {
		t.Fatal(err)
	}
	projecttest.Tool(t, "qpdf", "--check", path)
	for _, needed := range []string{"/S /GTS_PDFA1", "/DestOutputProfile", "/ID [<"} {
		if !bytes.Contains(data.Bytes(), []byte(needed)) {
			t.Errorf("the file lacks %s", needed)
		}
	}
	if links := bytes.Count(data.Bytes(), []byte("/Link")); links == 0 || links != bytes.Count(data.Bytes(), []byte("/Link/F 4")) {
		t.Errorf("of %d links, not all are flagged as printed", links)
	}
	if info := projecttest.Tool(t, "pdfinfo", "-enc", "UTF-8", path); !strings.Contains(info, p.Name) || strings.Contains(info, "1970") {
		t.Errorf("the file's information is:\n%s", info)
	}
	if xmp := projecttest.Tool(t, "pdfinfo", "-meta", path); !strings.Contains(xmp, "<pdfaid:part>2<") || !strings.Contains(xmp, "&lt;&amp;&gt; Nord") {
		t.Errorf("its metadata is:\n%s", xmp)
	}
	if fonts := projecttest.Tool(t, "pdffonts", path); strings.Count(fonts, "Identity-H       yes") != strings.Count(fonts, "\n")-2 {
		t.Errorf("not every font is embedded:\n%s", fonts)
	}
	// The validator is large, and is used where it is installed.
	if _, err := exec.LookPath("verapdf"); err == nil {
		projecttest.Tool(t, "verapdf", "--flavour", "2b", path)
	}
}
