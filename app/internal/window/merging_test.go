package window

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

func (u *user) pushWhenShown(label string) {
	u.t.Helper()
	u.await(func() bool {
		return slices.ContainsFunc(u.visible(), func(object fyne.CanvasObject) bool {
			button, ok := object.(*widget.Button)
			return ok && button.Text == label
		})
	})
	u.push(label)
}

func TestMergingACopyIsOneStep(t *testing.T) {
	u := newUser(t, t.TempDir())
	sent := editor.Issue(u.design(), "", "")
	ours, theirs := sent, editor.AddRemark(sent, station.Remark{Text: "why?"}, station.Stamp{})
	ours.Name, theirs.Name = "Mine", "Theirs"
	path := filepath.Join(t.TempDir(), "returned.toml")
	if err := os.WriteFile(path, projects.Write(theirs), 0o600); err != nil {
		t.Fatal(err)
	}
	u.session.Start(ours)
	u.settle()
	u.mergeFile(path)
	// An undecided conflict is put again.
	for _, label := range []string{"Continue", "Take theirs", "Continue", "Merge"} {
		u.pushWhenShown(label)
	}
	if projects.Hash(u.session.Project()) != projects.Hash(theirs) {
		t.Errorf("the merge gave\n%s", projects.Write(u.session.Project()))
	}
	if u.session.Undo(); u.session.CanUndo() || projects.Hash(u.session.Project()) != projects.Hash(ours) {
		t.Error("one undo did not take the merge back")
	}
}

// mergeAnother begins a merge with a copy whose rules and track are not the specimen's, and waits for a text.
func (u *user) mergeAnother(issued bool, awaited message.Template) {
	theirs := u.session.Project()
	theirs.Rules.ExitZone, theirs.Tracks, theirs.Nodes = new(station.Metres(70.5)), theirs.Tracks[1:], theirs.Nodes[1:]
	if !issued {
		theirs.Revisions = nil
	}
	u.mergeFile(u.file("revisore.toml", string(projects.Write(theirs))))
	u.awaitText(awaited)
}

func (u *user) takeOwnRegister() {
	path := filepath.Join(u.t.TempDir(), "commenti.xlsx")
	if _, err := actions.WriteRegister(u.design(), path); err != nil {
		u.t.Fatal(err)
	}
	u.takeReplies(path)
	u.awaitText("The register holds nothing new.")
}
