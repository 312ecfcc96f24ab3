//go:build cgo

package app

import (
	"os"
	"runtime"

	fyneapp "fyne.io/fyne/v2/app"

	_ "itinera/app/internal/fynelocale"
	"itinera/app/internal/window"
	"itinera/interlocking/message"
)

func openWindow(path string, languageChosen bool) error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "" {
		return message.New("there is no display, so the window cannot open (itinera --help lists the commands)")
	}
	return window.Run(fyneapp.NewWithID("itinera"), path, languageChosen)
}
