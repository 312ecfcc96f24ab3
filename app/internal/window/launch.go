package window

import (
	"os"
	"path/filepath"
	"sync"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/projects"
)

// Run opens the window on a file, or on the example, and returns once it is closed.
func Run(app fyne.App, path string, languageChosen bool) error {
	if !languageChosen {
		locale.Use(preferredLanguage(app))
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		folder = os.TempDir()
	}
	var w *Window
	// The toolkit panics if it cannot reach the display.
	if guarded(func() { w = newWindow(app, fyne.Do, filepath.Join(folder, "itinera", "autosave")) }) != "" {
		return message.New("the display does not answer, so the window cannot open (itinera --help lists the commands)")
	}
	w.systemChooser = true
	if err := w.showEmpty(path); err != nil {
		return err
	}
	w.furnish()
	if w.offerRecovery(); actions.IsSource(path) {
		w.importFile(path)
	} else if path == "" {
		w.showWelcome()
	}
	// This paints at once, where the first tick would come after the derivation's results.
	w.Show()
	return w.runGuarded()
}

// showEmpty opens the project and has the system make the window. That takes one core for as long as all
// the rest of the launch, so the other meanwhile reads what the views will need.
func (w *Window) showEmpty(path string) (err error) {
	var reading sync.WaitGroup
	defer reading.Wait()
	reading.Go(func() {
		ui.LoadFonts()
		locale.Catalog()
		examples()
	})
	if path == "" || actions.IsSource(path) {
		err = w.session.OpenExample(projects.DefaultExample)
	} else {
		err = w.session.Open(path)
	}
	if err == nil {
		w.Show()
	}
	return err
}
