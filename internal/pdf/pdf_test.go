package pdf

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"itinera/internal/pdf/pdftest"
)

func one(page pdftest.Page, others ...string) []byte {
	return pdftest.File([]pdftest.Page{page}, others...)
}

func firstPage(ctx context.Context, data []byte) (Page, error) {
	d, err := Open(ctx, data)
	if err != nil {
		return Page{}, err
	}
	defer d.Close()
	return d.Page(ctx, 1)
}

func TestAPageIsReadAsItIsShown(t *testing.T) {
	const content = "BT /F 10 Tf 100 500 Td (A) Tj ET 100 400 m 200 400 l S 300 100 1 50 re f 400 100 50 20 re f q 1 0 0 1 10 0 cm /X Do Q"
	form := pdftest.Stream("/Subtype/Form/BBox[0 0 99 99]/Matrix[2 0 0 2 0 0]", "0 10 m 20 10 l S")
	for entries, want := range map[string]Page{
		"": {
			Width: 842, Height: 595, Glyphs: []Glyph{{'A', Point{100, 95}, 6.67, 10, 0}},
			Rules: []Box{{100, 195, 200, 195}, {300.5, 445, 300.5, 495}, {10, 575, 50, 575}}, Fills: []Box{{400, 475, 450, 495}},
		},
		"/Rotate 90/CropBox[5 0 842 595]": {
			Width: 595, Height: 837, Glyphs: []Glyph{{'A', Point{500, 95}, 6.67, 10, 1}},
			Rules: []Box{{400, 95, 400, 195}, {100, 295.5, 150, 295.5}, {20, 5, 20, 45}}, Fills: []Box{{100, 395, 120, 445}},
		},
	} {
		got, err := firstPage(t.Context(), one(pdftest.Page{Content: content, Entries: entries, Resources: "/XObject<</X 3 0 R>>"}, form))
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 0.1)); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", entries, err, diff)
		}
	}
}

func TestALigatureInAFormStandsWhereItIsShown(t *testing.T) {
	form := pdftest.Stream("/Subtype/Form/BBox[0 0 99 99]", "BT /F 10 Tf 10 20 Td /Span<</ActualText(fi)>> BDC (A) Tj EMC ET")
	page, err := firstPage(t.Context(), one(pdftest.Page{Content: "0 1 -1 0 300 200 cm /X Do", Resources: "/XObject<</X 3 0 R>>"}, form))
	want := []Glyph{{'f', Point{280, 385}, 0, 10, 3}, {'i', Point{280, 385}, 0, 10, 3}}
	if diff := cmp.Diff(want, page.Glyphs, cmpopts.EquateApprox(0, 0.1), cmpopts.IgnoreFields(Glyph{}, "Advance")); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestTextThatCannotBeSeenIsLeftOut(t *testing.T) {
	page, err := firstPage(t.Context(), one(pdftest.Page{Content: "BT /F 10 Tf 100 500 Td (old) Tj ET 1 g 90 490 60 30 re f 0 g BT 100 500 Td (new) Tj ET " +
		"BT -90 300 Td (off) Tj ET BT 1 1 -1 1 300 300 Tm (slant) Tj ET BT 3 Tr 100 100 Td (ocr) Tj ET"}))
	text := ""
	for _, g := range page.Glyphs {
		text += string(g.Rune)
	}
	if text != "new" {
		t.Errorf("%q, %v", text, err)
	}
}

func TestPicture(t *testing.T) {
	d, err := Open(t.Context(), one(pdftest.Page{Content: "1 0 0 rg 0 495 100 100 re f"}))
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	picture, err := d.Picture(t.Context(), 1, 421)
	if err != nil {
		t.Fatal(err)
	}
	if picture.Rect.Dx() != 421 || picture.RGBAAt(20, 20) != (color.RGBA{255, 0, 0, 255}) || picture.RGBAAt(99, 99) != (color.RGBA{255, 255, 255, 255}) {
		t.Errorf("%v, with %v and %v", picture.Rect, picture.At(20, 20), picture.At(99, 99))
	}
}

// nested draws a drawing that draws the next so many times, and so on.
func nested(depth, times int) []byte {
	var forms []string
	for i := range depth {
		forms = append(forms, pdftest.Stream(fmt.Sprintf("/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</X %d 0 R>>>>", pdftest.FirstObject+i+1), strings.Repeat("/X Do ", times)))
	}
	return one(pdftest.Page{Content: "/X Do", Resources: "/XObject<</X 3 0 R>>"}, append(forms, pdftest.Stream("/Subtype/Form/BBox[0 0 9 9]", "0 0 m 9 0 l S"))...)
}

// swelling is a small file whose page unpacks to 768 MB.
func swelling() []byte {
	// Two bytes of run-length code stand for 128 spaces.
	stream := pdftest.Stream("/Filter/RunLengthDecode", strings.Repeat("\x81 ", 150_000))
	return one(pdftest.Page{Entries: "/Contents[" + strings.Repeat("3 0 R ", 40) + "]"}, stream)
}

func bePatient(t *testing.T, limit time.Duration) {
	was := patience
	t.Cleanup(func() { patience = was })
	patience = limit
}

func TestLimits(t *testing.T) {
	// On a busy machine the clock would come before the limit that is tried.
	bePatient(t, time.Hour)
	sound := one(pdftest.Page{Content: "0 0 m 9 0 l S"})
	for _, c := range []struct {
		want string
		data []byte
	}{
		{"not a PDF", []byte("a,b")},
		{"damaged", sound[:60]},
		{"damaged", []byte("%PDF-1.4\n1 0 obj" + strings.Repeat("[<</A", 200_000))},
		{"larger than 64 MB", make([]byte, MostBytes+1)},
		{"more than 2000 pages", pdftest.File(slices.Repeat([]pdftest.Page{{}}, MostPages+1))},
		{"more than 16 deep", nested(30, 1)},
		{"more than 500000 letters and lines", one(pdftest.Page{Content: "0 0 m " + strings.Repeat("0 0 1 1 re ", mostMarks/5+1) + "S"})},
		{"512 MB of memory", swelling()},
	} {
		if _, err := firstPage(t.Context(), c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %q, got %v", c.want, err)
		}
	}
}

func TestEndlessWorkIsStopped(t *testing.T) {
	d, err := Open(t.Context(), nested(12, 10))
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	bePatient(t, 50*time.Millisecond)
	if _, err := d.Page(t.Context(), 1); err == nil || !strings.Contains(err.Error(), "more than 0.05 seconds") {
		t.Error(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := d.Picture(ctx, 1, 100); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
