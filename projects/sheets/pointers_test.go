package sheets_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func TestASheetSaysWhereItsNotesAreAndThatNothingIsProved(t *testing.T) {
	p, path := projecttest.Example(t), filepath.Join(t.TempDir(), "sheets.pdf")
	p.Notes = []station.Note{{Table: "itinerari", Text: "Nota lontana"}}
	var pdf bytes.Buffer
	if _, err := sheets.WritePDF(&pdf, projecttest.Design(t, p)); err != nil || os.WriteFile(path, pdf.Bytes(), 0o600) != nil {
		t.Fatal("cannot write the sheets", err)
	}
	text := projecttest.PDFText(t, path)
	_, afterNote, _ := strings.Cut(text, "Nota lontana")
	footer := regexp.MustCompile(`foglio (\d+) di (\d+)`).FindStringSubmatch(afterNote)
	if !strings.Contains(text, "Le note di questa tabella sono al foglio "+footer[1]+".") {
		t.Errorf("no sheet points at the note on sheet %s", footer[1])
	}
	if count := strconv.Itoa(strings.Count(text, "Sicurezza non verificata")); count != footer[2] {
		t.Errorf("%s sheets of %s say that there was no proof", count, footer[2])
	}
}
