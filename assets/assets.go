// Package assets holds the fonts and translations that are built into the program.
package assets

import (
	"embed"
	"io/fs"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Italian is a TOML table from each English text to its Italian. {1}, {2}… stand for names and numbers.
var Italian = joined(italianByTopic)

//go:embed translations/it/*.toml
var italianByTopic embed.FS

func joined(files embed.FS) []byte {
	var all []byte
	// Reading what is embedded cannot fail.
	names, _ := fs.Glob(files, "translations/*/*.toml")
	for _, name := range names {
		text, _ := files.ReadFile(name)
		all = append(append(all, text...), '\n')
	}
	return all
}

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

// Tutorial is docs/tutorial.md in Italian.
//
//go:embed tutorial.md
var Tutorial string

// Icon is the program's icon: itinera.svg at 64 pixels, since painting that would slow the launch.
//
//go:embed itinera.png
var Icon []byte

// Icons holds the window's icons as SVG symbols, 24 units square, to be stroked in one colour.
//
//go:embed icons.svg
var Icons []byte
