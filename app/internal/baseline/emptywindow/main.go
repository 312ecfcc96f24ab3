//go:build cgo

// Emptywindow opens a Fyne window of Itinera's size, with nothing in it. The benchmarks hold itinera against it.
package main

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
)

func main() {
	w := app.NewWithID("itinera.empty").NewWindow("Empty")
	w.Resize(fyne.NewSize(1340, 700))
	w.ShowAndRun()
}
