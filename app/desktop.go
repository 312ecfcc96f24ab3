//go:build cgo

package app

import (
	fyneapp "fyne.io/fyne/v2/app"

	_ "itinera/app/internal/fynelocale"
	"itinera/app/internal/window"
)

var runWindow = func(path string, languageChosen bool) error {
	return window.Run(fyneapp.NewWithID("itinera"), path, languageChosen)
}
