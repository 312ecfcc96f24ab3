package render_test

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"strings"
	"testing"

	"itinera/projects/plan"
	"itinera/projects/render"
)

const typed = "=1+1 <b> Cefalù"

func labelled() *plan.List {
	var drawn plan.List
	drawn.Add(plan.Label(plan.InkLabel, plan.Point{}, 1, typed))
	return &drawn
}

func TestSVGKeepsTextAsTyped(t *testing.T) {
	var out bytes.Buffer
	if err := render.SVG(&out, labelled()); err != nil {
		t.Fatal(err)
	}
	for decoder := xml.NewDecoder(&out); ; {
		token, err := decoder.Token()
		if err != nil {
			t.Fatalf("no text reads %q: %v", typed, err)
		}
		if text, ok := token.(xml.CharData); ok && string(text) == typed {
			return
		}
	}
}

func TestDXFKeepsTextAsTyped(t *testing.T) {
	var out bytes.Buffer
	if err := render.DXF(&out, labelled()); err != nil {
		t.Fatal(err)
	}
	if want := "=1+1 <b> Cefal\xf9"; !strings.Contains(out.String(), want) || !strings.Contains(out.String(), "ANSI_1252") {
		t.Errorf("the drawing lacks %q in its code page:\n%s", want, &out)
	}
}

func TestPNGDecodes(t *testing.T) {
	var out bytes.Buffer
	if err := render.PNG(&out, labelled()); err != nil {
		t.Fatal(err)
	}
	if picture, err := png.Decode(&out); err != nil || picture.Bounds().Dx() <= picture.Bounds().Dy() {
		t.Errorf("a line of text gave a picture that is not wide: %v", err)
	}
}
