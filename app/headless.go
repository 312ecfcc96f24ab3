//go:build !cgo

package app

// runWindow is nil in a build without the window.
var runWindow func(path string, languageChosen bool) error
