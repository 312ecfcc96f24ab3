// Package golden holds pictures against those kept in a test's testdata. Only tests import it.
package golden

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"testing"

	"itinera/projects/projecttest"
)

var update = flag.Bool("update", false, "rewrite the golden images")

// Expect fails a test if more than so many pixels of a picture differ from the golden one of a name.
func Expect(t testing.TB, name string, got image.Image, most int) {
	t.Helper()
	path := "testdata/" + name + ".png"
	if *update {
		var data bytes.Buffer
		if png.Encode(&data, got) != nil || os.WriteFile(path, data.Bytes(), 0o644) != nil {
			t.Fatal("cannot write " + path)
		}
	}
	if want, err := png.Decode(bytes.NewReader(projecttest.Bytes(t, path))); err != nil || differing(got, want) > most {
		t.Errorf("%s differs from %s (go test -update rewrites it): %v", name, path, err)
	}
}

// differing counts the pixels that are plainly not alike: rounding differs between processors.
func differing(a, b image.Image) (n int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, _, _ := a.At(x, y).RGBA()
			r2, g2, _, _ := b.At(x, y).RGBA()
			if max(r1, r2)-min(r1, r2) > 0x4000 || max(g1, g2)-min(g1, g2) > 0x4000 {
				n++
			}
		}
	}
	return n
}
