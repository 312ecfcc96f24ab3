package actions_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"itinera/app/internal/actions"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func commented(t *testing.T) station.Project {
	p := projecttest.Example(t)
	for _, text := range []string{"Perché 60 km/h?\nVedi art. 4", "=1+1", "Manca la chiave"} {
		p = editor.AddRemark(p, station.Remark{Text: text}, station.Stamp{Author: "R"})
	}
	return p
}

// answered writes a project's register, and types into its cells.
func answered(t *testing.T, p station.Project, cells map[string]string) string {
	path := filepath.Join(t.TempDir(), "register.xlsx")
	if _, err := actions.WriteRegister(projecttest.Design(t, p), path); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenFile(path)
	for cell, text := range cells {
		if err == nil {
			err = book.SetCellStr("commenti", cell, text)
		}
	}
	if err != nil || book.Save() != nil || book.Close() != nil {
		t.Fatal("the workbook cannot be edited:", err)
	}
	return path
}

func take(t *testing.T, p station.Project, path string) actions.Replies {
	t.Helper()
	rows, err := actions.ReadRegister(path)
	if err != nil {
		t.Fatal(err)
	}
	return actions.TakeReplies(p, rows, station.Stamp{Author: "Office", Date: "2026-02-01"})
}

func threads(p station.Project) (lines []string) {
	for _, remark := range p.Remarks {
		line := remark.Number + " " + string(remark.Status)
		for _, reply := range remark.Thread() {
			line += " | " + reply.Author + ": " + reply.Text
		}
		lines = append(lines, line)
	}
	return lines
}

func TestRepliesComeBackOnce(t *testing.T) {
	p := commented(t)
	path := answered(t, p, map[string]string{"G4": "È 30.\r\nCorretto.", "H4": "D", "I5": "Chiusa", "B7": "S01", "C7": "Troppo vicino"})
	// A merge has renumbered a comment meanwhile.
	p.Remarks[0].Number = "8"
	check := func(t *testing.T, path string) {
		first := take(t, p, path)
		want := []string{"8 answered | D: È 30.\nCorretto.", "2 closed | Office: ", "3 ", "9 "}
		if diff := cmp.Diff(want, threads(first.Project)); diff != "" || len(first.Left) > 0 || first.Project.Remarks[3].Text != "S01: Troppo vicino" {
			t.Fatal(diff, first.Left)
		}
		reopened, _ := editor.ReplyTo(p.Remarks[1].ID, "No", station.Open, station.Stamp{})(first.Project)
		if again := take(t, reopened, path); len(again.Taken)+len(again.Left) > 0 || !cmp.Equal(threads(reopened), threads(again.Project)) {
			t.Error(again.Taken, again.Left)
		}
	}
	check(t, path)
	t.Run("as LibreOffice saves it", func(t *testing.T) {
		check(t, filepath.Join("testdata", "register-libreoffice.xlsx"))
	})
}

func TestWhatCannotBeTakenIsNamed(t *testing.T) {
	p := commented(t)
	path := answered(t, p, map[string]string{"F4": "typed into the thread", "I5": "forse", "I6": "chiuso", "G9": "beside nothing"})
	p, _ = editor.ReplyTo(p.Remarks[2].ID, "Anche la seconda", "", station.Stamp{Author: "R"})(p)
	replies := take(t, p, path)
	for i, want := range []string{"row 4: something was typed", `row 5: "forse"`, "row 6: comment 3 is not closed", "row 9: this reply"} {
		if len(replies.Left) != 4 || !strings.Contains(replies.Left[i].Error(), want) || len(replies.Taken) > 0 {
			t.Fatal(replies.Left, replies.Taken)
		}
	}
	if other := take(t, projecttest.Example(t), answered(t, p, map[string]string{"C8": "new"})); len(other.Left) != 1 || len(other.Taken) > 0 {
		t.Error("another project's register gives", other.Left, other.Taken)
	}
}

func TestSortingTheVisibleColumnsAloneMisplacesNoReply(t *testing.T) {
	p := commented(t)
	replies := take(t, p, answered(t, p, map[string]string{"A4": "3", "C4": p.Remarks[2].Text, "G4": "Aggiunta", "A6": "1", "C6": p.Remarks[0].Text}))
	if len(replies.Taken) > 0 || len(replies.Left) != 2 {
		t.Error(replies.Taken, replies.Left)
	}
}

func TestTheRegisterOfADraftIsMarkedAndStillReadBack(t *testing.T) {
	p := editor.Issue(projecttest.Design(t, commented(t)), "", "")
	p.Name = "Changed"
	path := answered(t, p, map[string]string{"G4": "Corretto"})
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if title, _ := book.GetCellValue("commenti", "A1"); book.Close() != nil || !strings.HasPrefix(title, "BOZZA - Changed") {
		t.Errorf("the title is %q", title)
	}
	if replies := take(t, p, path).Project.Remarks[0].Replies; len(replies) != 1 {
		t.Errorf("the replies are %v", replies)
	}
}
