package ui

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestEscapeBacksOutOfOneDialogAndChoosesNothingElse(t *testing.T) {
	w := test.NewTempApp(t).NewWindow("")
	w.Resize(fyne.NewSize(800, 600))
	var chosen []string
	choose := func(what string) func() { return func() { chosen = append(chosen, what) } }
	Ask(w, "Delete", "", Choice{Label: "Delete", Do: choose("delete at once")})
	Ask(w, "Delete", "", Choice{Label: "Cancel", Do: choose("cancel")}, Choice{Label: "Delete", Do: choose("delete")})
	Ask(w, "Delete", "", Choice{Label: "Close", Do: choose("close")})
	for _, left := range []int{2, 1, 1} {
		w.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.KeyEscape})
		if open := len(w.Canvas().Overlays().List()); open != left {
			t.Errorf("%d dialogs are open, and not %d", open, left)
		}
	}
	if !slices.Equal(chosen, []string{"close", "cancel"}) {
		t.Error(chosen)
	}
}
