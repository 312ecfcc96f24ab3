package window

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"itinera/projects/projecttest"
)

func TestTheSetIsExportedByThroatWithALongPlan(t *testing.T) {
	u, folder := newUser(t, t.TempDir()), t.TempDir()
	pick := func(option string) {
		for _, object := range u.visible() {
			if chooser, ok := object.(*widget.Select); ok && slices.Contains(chooser.Options, option) {
				chooser.SetSelected(option)
				return
			}
		}
		t.Fatalf("nothing offers %q", option)
	}
	u.tabs.SelectIndex(deliveryTabIndex)
	u.await(func() bool { return u.delivery.preview.pages != nil })
	pick("Plan on a long sheet")
	u.await(func() bool { return u.delivery.preview.pages[2].Bounds.Size().X > 400 })
	if u.delivery.preview.number.OnSubmitted("3"); u.delivery.preview.current != 2 {
		t.Error("typing a sheet's number does not turn to it")
	}
	u.push("Export the document set…")
	pick("A set for each throat")
	u.answer(folder)
	u.await(func() bool { return strings.HasPrefix(u.status.Text, "Wrote") })
	text := projecttest.PDFText(t, filepath.Join(folder, "fiera-sampolo-radice-destra", "RS7201EZZTTIS0203006B.pdf"))
	if !strings.Contains(text, "radice destra") || !strings.Contains(text, "AS02") {
		t.Errorf("the plan of the right throat reads %q", text)
	}
}
