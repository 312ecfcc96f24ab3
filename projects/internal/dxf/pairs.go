package dxf

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"itinera/interlocking/message"
)

const binaryStart = "AutoCAD Binary DXF\r\n\x1a\x00"

// pair is a group code with its value, which is a text or a number as the code says.
type pair struct {
	code   int
	text   string
	number float64
}

// pairs gives a file's pairs in turn, and io.EOF where they run out.
type pairs interface{ next() (pair, error) }

func pairsOf(data []byte) pairs {
	if rest, ok := bytes.CutPrefix(data, []byte(binaryStart)); ok {
		// The first code is 0. Release 12 gives it one byte, and later ones two.
		return &binaryPairs{rest: rest, wide: len(rest) > 1 && rest[1] == 0}
	}
	return &textPairs{rest: string(withoutBOM(data))}
}

func withoutBOM(data []byte) []byte {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return decoded
	}
	return data
}

// storage is how a binary file holds a value.
type storage int

const (
	asText storage = iota
	asChunk
	asByte
	asInt16
	asInt32
	asInt64
	asFloat
)

func storageOf(code int) storage {
	in := func(low, high int) bool { return low <= code && code <= high }
	switch {
	case in(10, 59), in(110, 149), in(210, 239), in(460, 469), in(1010, 1059):
		return asFloat
	case in(60, 79), in(170, 179), in(270, 289), in(370, 389), in(400, 409), in(1060, 1070):
		return asInt16
	case in(90, 99), in(420, 429), in(440, 459), code == 1071:
		return asInt32
	case in(160, 169):
		return asInt64
	case in(290, 299):
		return asByte
	case in(310, 319), code == 1004:
		return asChunk
	}
	return asText
}

// isGeometry reports whether a code holds a number that places or shapes something.
func isGeometry(code int) bool { return 10 <= code && code <= 79 || 210 <= code && code <= 239 }

type textPairs struct {
	rest string
	line int
}

func (t *textPairs) nextLine() (line string) {
	t.line++
	end := strings.IndexAny(t.rest, "\r\n")
	if end < 0 {
		line, t.rest = t.rest, ""
		return line
	}
	line, t.rest = t.rest[:end], t.rest[end:]
	// A file converted twice ends its lines with two returns.
	for _, ending := range []string{"\r\r\n", "\r\n", "\r", "\n"} {
		if rest, ok := strings.CutPrefix(t.rest, ending); ok {
			t.rest = rest
			break
		}
	}
	return line
}

func (t *textPairs) next() (p pair, err error) {
	code := ""
	for code == "" && t.rest != "" {
		code = strings.TrimSpace(t.nextLine())
	}
	if t.rest == "" {
		return p, io.EOF
	}
	if p.code, err = strconv.Atoi(code); err != nil {
		return p, message.New("line {1} should hold a group code, and holds \"{2}\"", message.Number(t.line), excerpt(code))
	}
	if p.text = t.nextLine(); isGeometry(p.code) {
		// Some exporters write the decimal comma of their language.
		if p.number, err = strconv.ParseFloat(strings.Replace(strings.TrimSpace(p.text), ",", ".", 1), 64); err != nil {
			return p, message.New("line {1} should hold a number, and holds \"{2}\"", message.Number(t.line), excerpt(p.text))
		}
	}
	return p, nil
}

func excerpt(text string) string { return strings.ToValidUTF8(text[:min(len(text), 40)], "?") }

type binaryPairs struct {
	rest        []byte
	wide, short bool
}

// take returns zeros past the end of the file.
func (b *binaryPairs) take(n int) (taken []byte) {
	if n > len(b.rest) {
		b.short = true
		return make([]byte, n)
	}
	taken, b.rest = b.rest[:n], b.rest[n:]
	return taken
}

func (b *binaryPairs) next() (p pair, err error) {
	const escape = 255
	order := binary.LittleEndian
	if !b.wide {
		p.code = int(b.take(1)[0])
	}
	if b.wide || p.code == escape {
		p.code = int(order.Uint16(b.take(2)))
	}
	switch storageOf(p.code) {
	case asText:
		text, rest, ended := bytes.Cut(b.rest, []byte{0})
		p.text, b.rest, b.short = string(text), rest, b.short || !ended
	case asChunk:
		b.take(int(b.take(1)[0]))
	case asByte:
		b.take(1)
	case asInt16:
		p.number = float64(int16(order.Uint16(b.take(2))))
	case asInt32:
		b.take(4)
	case asInt64:
		b.take(8)
	case asFloat:
		p.number = math.Float64frombits(order.Uint64(b.take(8)))
	}
	if b.short {
		return p, io.EOF
	}
	return p, nil
}
