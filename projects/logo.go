package projects

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	_ "image/jpeg" // Logos may be JPEG.
	"image/png"

	"golang.org/x/image/draw"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// The most pixels that a logo may come with, and the longest side that it is kept at.
const mostLogoPixels, logoSide = 50_000_000, 600

func decodeLogo(data []byte) (image.Image, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err == nil && size.Width*size.Height > mostLogoPixels {
		return nil, message.New("the picture has more than {1} pixels, which is the limit", message.Number(mostLogoPixels))
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil || picture.Bounds().Empty() {
		return nil, message.New("this is not a PNG or JPEG picture")
	}
	// It is laid on white paper, and made no larger than it can be printed.
	shrink := min(1, logoSide/float64(max(size.Width, size.Height)))
	flat := image.NewRGBA(image.Rect(0, 0, max(1, int(float64(size.Width)*shrink)), max(1, int(float64(size.Height)*shrink))))
	draw.Draw(flat, flat.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	draw.CatmullRom.Scale(flat, flat.Rect, picture, picture.Bounds(), draw.Over, nil)
	return flat, nil
}

// NewLogo makes a party's logo of a picture file's content.
func NewLogo(party station.Party, data []byte) (station.Logo, error) {
	picture, err := decodeLogo(data)
	if err != nil {
		return station.Logo{}, err
	}
	var packed bytes.Buffer
	err = png.Encode(&packed, picture)
	return station.Logo{Party: party, Image: base64.StdEncoding.EncodeToString(packed.Bytes())}, err
}

// LogoPicture returns a logo's picture, with no transparency.
func LogoPicture(logo station.Logo) (image.Image, error) {
	data, _ := base64.StdEncoding.DecodeString(logo.Image) // What is left of damaged text is no picture.
	return decodeLogo(data)
}
