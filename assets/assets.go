// Package assets holds the fonts and translations that are built into the program.
package assets

import (
	_ "embed"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Italian is a TOML table from each English text to its Italian.
//
//go:embed translations/it.toml
var Italian []byte

// Font returns the TrueType font of plans and sheets.
func Font(bold bool) []byte {
	if bold {
		return gobold.TTF
	}
	return goregular.TTF
}

// QuickStart is a page of Markdown, in Italian.
//
//go:embed guida-rapida.md
var QuickStart string

// Icon is the program's icon: itinera.svg at 64 pixels, since painting that would slow the launch.
//
//go:embed itinera.png
var Icon []byte
