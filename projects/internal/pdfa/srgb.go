package pdfa

import (
	"encoding/binary"
	"math"
	"slices"
)

// srgbProfile makes an ICC display profile, version 2.1, from the primaries and the curve of sRGB.
func srgbProfile() []byte {
	const name = "sRGB\x00"
	// A description's Unicode and Macintosh forms are left empty.
	description := slices.Concat(tagType("desc"), word(len(name)), []byte(name), make([]byte, 4+4+2+1+67))
	tags := []struct {
		name string
		data []byte
	}{
		{"desc", description},
		{"cprt", append(tagType("text"), "No copyright\x00"...)},
		{"wtpt", colour(0.9642, 1, 0.8249)},
		// The primaries as they appear under the profile's white, D50.
		{"rXYZ", colour(0.43607, 0.22249, 0.01392)},
		{"gXYZ", colour(0.38515, 0.71687, 0.09708)},
		{"bXYZ", colour(0.14307, 0.06061, 0.71410)},
		{"rTRC", curve()},
		{"gTRC", curve()},
		{"bTRC", curve()},
	}
	const headerSize, entrySize = 128, 12
	start, index, data := headerSize+4+entrySize*len(tags), word(len(tags)), []byte{}
	for _, tag := range tags {
		index = slices.Concat(index, []byte(tag.name), word(start+len(data)), word(len(tag.data)))
		// Each tag starts at a multiple of four bytes.
		data = slices.Concat(data, tag.data, make([]byte, (4-len(tag.data)%4)%4))
	}
	header := make([]byte, headerSize)
	copy(header, word(start+len(data)))
	copy(header[8:], "\x02\x10\x00\x00mntrRGB XYZ ")
	// The date must be a valid one: 1 January 2000.
	copy(header[24:], "\x07\xd0\x00\x01\x00\x01")
	copy(header[36:], "acsp")
	copy(header[68:], colour(0.9642, 1, 0.8249)[8:])
	return slices.Concat(header, index, data)
}

func word(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }

func tagType(name string) []byte { return append([]byte(name), 0, 0, 0, 0) }

func colour(x, y, z float64) []byte {
	fixed := func(v float64) []byte { return word(int(math.Round(v * 0x10000))) }
	return slices.Concat(tagType("XYZ "), fixed(x), fixed(y), fixed(z))
}

// curve tabulates the light that each level gives.
func curve() []byte {
	const levels = 256
	table := append(tagType("curv"), word(levels)...)
	for i := range levels {
		level := float64(i) / (levels - 1)
		light := level / 12.92
		if level > 0.04045 {
			light = math.Pow((level+0.055)/1.055, 2.4)
		}
		table = binary.BigEndian.AppendUint16(table, uint16(math.Round(light*math.MaxUint16)))
	}
	return table
}
