package osm

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"iter"

	"google.golang.org/protobuf/encoding/protowire"

	"itinera/interlocking/message"
)

// This file reads the container of a .osm.pbf file: https://wiki.openstreetmap.org/wiki/PBF_Format.
// It stands on the wire format alone, as paulmach/osm links zlib through cgo and unpacks without limit.

const (
	// mostBlockSize is the format's own limit.
	mostBlockSize = 32 << 20
	mostUnpacked  = 256 << 20
	mostBlocks    = 20_000
)

// isPBF looks for the type of the first block, after its length and its field's tag.
func isPBF(data []byte) bool {
	return bytes.Contains(data[:min(len(data), 24)], []byte("\x09OSMHeader"))
}

// field is a field of a protocol buffer: a number, or else bytes.
type field struct {
	value uint64
	bytes []byte
}

// wire reads protocol buffers. After the first fault it reads nothing more.
type wire struct {
	err error
	// offset is where in the file the current block begins.
	offset int
}

func (w *wire) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *wire) damaged() {
	w.fail(message.New("byte {1}: the PBF file is damaged or cut short", message.Number(w.offset)))
}

func (w *wire) fields(data []byte) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for len(data) > 0 && w.err == nil {
			var f field
			number, kind, size := protowire.ConsumeTag(data)
			if size > 0 {
				switch data = data[size:]; kind {
				case protowire.VarintType:
					f.value, size = protowire.ConsumeVarint(data)
				case protowire.BytesType:
					f.bytes, size = protowire.ConsumeBytes(data)
				default:
					size = protowire.ConsumeFieldValue(number, kind, data)
				}
			}
			if size < 0 {
				w.damaged()
				return
			}
			if data = data[size:]; !yield(number, f) {
				return
			}
		}
	}
}

// record holds a message's fields by number, where none is repeated.
type record [21]field

func (w *wire) record(data []byte) (r record) {
	for number, f := range w.fields(data) {
		if int(number) < len(r) {
			r[number] = f
		}
	}
	return r
}

// next takes a number off a packed list.
func (w *wire) next(list *[]byte) uint64 {
	value, size := protowire.ConsumeVarint(*list)
	if size < 0 {
		w.damaged()
		size = len(*list)
	}
	*list = (*list)[size:]
	return value
}

func (w *wire) nextSigned(list *[]byte) int64 { return protowire.DecodeZigZag(w.next(list)) }

// blob is a block as the file holds it.
type blob struct {
	kind         string
	offset, size int
	data         []byte
	packed       bool
}

// blobs lists a file's blocks, and holds the sizes that they declare to the limits before any is unpacked.
func (w *wire) blobs(file []byte) (all []blob) {
	const headerType, headerSize, raw, rawSize, zlibData, lengthBytes = 1, 3, 1, 2, 3, 4
	rest, total := file, 0
	take := func(size uint64) (taken []byte) {
		if size > uint64(len(rest)) {
			w.damaged()
			return make([]byte, lengthBytes)
		}
		taken, rest = rest[:size], rest[size:]
		return taken
	}
	for len(rest) > 0 && w.err == nil {
		w.offset = len(file) - len(rest)
		header := w.record(take(uint64(binary.BigEndian.Uint32(take(lengthBytes)))))
		body := w.record(take(header[headerSize].value))
		b := blob{kind: string(header[headerType].bytes), offset: w.offset, data: body[raw].bytes, size: len(body[raw].bytes)}
		if body[zlibData].bytes != nil {
			b.data, b.size, b.packed = body[zlibData].bytes, int(min(body[rawSize].value, mostBlockSize+1)), true
		}
		switch total += b.size; {
		case b.kind == "":
			w.damaged()
		case b.data == nil:
			w.fail(message.New("byte {1}: the PBF file is packed with something other than zlib", message.Number(w.offset)))
		case b.size > mostBlockSize || total > mostUnpacked || len(all) == mostBlocks:
			w.fail(message.New("the PBF file unpacks to more than {1} MB, {2} blocks or {3} MB a block, which is the limit: cut the area out first",
				message.Number(mostUnpacked>>20), message.Number(mostBlocks), message.Number(mostBlockSize>>20)))
		}
		all = append(all, b)
	}
	return all
}

// unpack reads no more than the block declares.
func (w *wire) unpack(b blob) []byte {
	if w.offset = b.offset; !b.packed || w.err != nil {
		return b.data
	}
	var data []byte
	packed, err := zlib.NewReader(bytes.NewReader(b.data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(packed, int64(b.size)+1))
	}
	if err != nil || len(data) != b.size {
		w.damaged()
	}
	return data
}
