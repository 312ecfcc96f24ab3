package ui

import (
	"encoding/xml"
	"fmt"
	"image/color"
	"strings"
	"sync"

	"fyne.io/fyne/v2"

	"itinera/assets"
)

// Icon is the id of a symbol of assets.Icons.
type Icon string

var symbols = sync.OnceValue(func() map[Icon]string {
	var sheet struct {
		Symbols []struct {
			ID     Icon   `xml:"id,attr"`
			Shapes string `xml:",innerxml"`
		} `xml:"symbol"`
	}
	if err := xml.Unmarshal(assets.Icons, &sheet); err != nil {
		panic(err) // The file is embedded, and a test reads it.
	}
	byID := map[Icon]string{}
	for _, symbol := range sheet.Symbols {
		byID[symbol.ID] = symbol.Shapes
	}
	return byID
})

// Exists reports whether the icon is drawn.
func (i Icon) Exists() bool { return symbols()[i] != "" }

// In returns the icon in a colour. Fyne's own tinting would leave the strokes black.
func (i Icon) In(colour color.Color) fyne.Resource {
	const frame = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">` +
		`<g fill="none" stroke="currentColor" stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round">%s</g></svg>`
	r, g, b, _ := colour.RGBA()
	hex := fmt.Sprintf("%02x%02x%02x", r>>8, g>>8, b>>8)
	return fyne.NewStaticResource(string(i)+"-"+hex+".svg", []byte(strings.ReplaceAll(fmt.Sprintf(frame, symbols()[i]), "currentColor", "#"+hex)))
}
