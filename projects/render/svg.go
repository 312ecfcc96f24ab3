package render

import (
	"bufio"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"itinera/assets"
	"itinera/projects/plan"
)

// millimetres is the size of a grid unit in the SVG and the DXF.
const millimetres = 3

// number spells a figure to three decimals. Adding zero turns -0 into 0.
func number(n float64) string {
	const places = 1000
	return strconv.FormatFloat(math.Round(n*places)/places+0, 'f', -1, 64)
}

// SVG writes a display list as vectors and text, with its font embedded.
func SVG(w io.Writer, list *plan.List) error {
	out, palette, bounds := bufio.NewWriter(w), Light(), list.Bounds.Grow(2)
	size := bounds.Size()
	text := fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%smm" height="%smm" viewBox="%s %s %s %s" font-family="Go, Verdana, sans-serif" text-anchor="middle" stroke-linejoin="round">
<style>@font-face{font-family:Go;src:url(data:font/ttf;base64,%s)}</style>
<rect x="%[3]s" y="%[4]s" width="%[5]s" height="%[6]s" fill="#fff"/>
`, number(size.X*millimetres), number(size.Y*millimetres), number(bounds.Min.X), number(-bounds.Max.Y), number(size.X), number(size.Y),
		base64.StdEncoding.EncodeToString(assets.Font(false)))
	_, _ = out.Write(text) // The first error stays in the writer.
	for _, shape := range list.Shapes {
		c := palette[shape.Ink]
		_, _ = out.WriteString(svgElement(shape, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)) + "\n")
	}
	_, _ = out.WriteString("</svg>\n")
	return out.Flush()
}

func svgElement(shape plan.Shape, colour string) string {
	var points []string
	for _, p := range shape.Points {
		points = append(points, number(p.X)+","+number(-p.Y))
	}
	at, size := shape.Points[0], number(shape.Size)
	switch shape.Form {
	case plan.Text:
		var text strings.Builder
		_ = xml.EscapeText(&text, []byte(shape.Text)) // A Builder does not fail.
		turn := ""
		if shape.Upright {
			turn = fmt.Sprintf(` transform="rotate(-90 %s %s)"`, number(at.X), number(-at.Y))
		}
		return fmt.Sprintf(`<text x="%s" y="%s" font-size="%s" fill="%s"%s>%s</text>`,
			number(at.X), number(plan.Baseline*shape.Size-at.Y), size, colour, turn, &text)
	case plan.Disc:
		return fmt.Sprintf(`<circle cx="%s" cy="%s" r="%s" fill="%s"/>`, number(at.X), number(-at.Y), size, colour)
	case plan.Ring:
		return fmt.Sprintf(`<circle cx="%s" cy="%s" r="%s" fill="none" stroke="%s" stroke-width="%s"/>`,
			number(at.X), number(-at.Y), size, colour, number(plan.Thin))
	case plan.Fill:
		return fmt.Sprintf(`<polygon points="%s" fill="%s"/>`, strings.Join(points, " "), colour)
	}
	ends := `stroke-linecap="round"`
	if shape.Form == plan.Dashes {
		ends = fmt.Sprintf(`stroke-dasharray="%s %s"`, number(dashLength), number(dashSpace))
	}
	return fmt.Sprintf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="%s" %s/>`, strings.Join(points, " "), colour, size, ends)
}
