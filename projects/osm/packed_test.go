package osm_test

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/binary"
	"io"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/osm"
	"itinera/projects/projecttest"
)

func packed[W io.WriteCloser](packer func(io.Writer) W, data []byte) []byte {
	var out bytes.Buffer
	w := packer(&out)
	_, _ = w.Write(data) // A buffer cannot fail.
	_ = w.Close()
	return out.Bytes()
}

func bytesField(number protowire.Number, data []byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), data)
}

func numberField(number protowire.Number, value int) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), uint64(value))
}

func block(kind string, body ...[]byte) []byte {
	blob := slices.Concat(body...)
	header := slices.Concat(bytesField(1, []byte(kind)), numberField(3, len(blob)))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

// The PBF files were written by libosmium from the .osm of the same name, one of them with plain nodes and no compression.
func TestPackedFormsReadAsTheXMLDoes(t *testing.T) {
	whole := func(result projects.Imported) string {
		return string(projects.Write(result.Project)) + message.Join("\n", result.Report...).Error()
	}
	for _, name := range []string{"shared-post", "pl-double", "station-area"} {
		path := "testdata/osm-" + name + ".osm"
		pbf := projecttest.Bytes(t, path+".pbf")
		for _, data := range [][]byte{pbf, packed(gzip.NewWriter, pbf), packed(gzip.NewWriter, projecttest.Bytes(t, path))} {
			result, err := imported(t, data, osm.Cut{})
			expect(t, "error", err, nil)
			expect(t, "known", osm.Is(data), true)
			expect(t, name, whole(result), whole(sample(t, name)))
		}
	}
}

func TestPackedFilesAreRefusedWithTheCause(t *testing.T) {
	pbf, header := projecttest.Bytes(t, "testdata/osm-shared-post.osm.pbf"), block("OSMHeader", bytesField(1, []byte{}))
	zeros := make([]byte, 1<<20)
	deflated := bytesField(3, packed(zlib.NewWriter, zeros))
	data := func(fields ...[]byte) []byte {
		return slices.Concat(header, block("OSMData", bytesField(1, slices.Concat(fields...))))
	}
	texts := bytesField(1, slices.Concat(bytesField(1, nil), bytesField(1, []byte("railway"))))
	way := func(key byte, refs []byte) []byte {
		return bytesField(2, bytesField(3, slices.Concat(bytesField(2, []byte{key}), bytesField(3, []byte{1}), bytesField(8, refs))))
	}
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"gzip bomb":       {bytes.Repeat(packed(gzip.NewWriter, zeros), 2000), "unpacks to more than 64 MB"},
		"gzip cut short":  {packed(gzip.NewWriter, []byte(forms[0]))[:100], "gzip file is damaged"},
		"an empty gzip":   {packed(gzip.NewWriter, nil), "file is empty"},
		"PBF cut short":   {pbf[:len(pbf)-9], "PBF file is damaged"},
		"PBF bomb":        {slices.Concat(header, bytes.Repeat(block("OSMData", numberField(2, len(zeros)), deflated), 2000)), "unpacks to more than 256 MB"},
		"a huge block":    {slices.Concat(header, block("OSMData", numberField(2, 1<<40), deflated)), "32 MB a block"},
		"a false size":    {slices.Concat(header, block("OSMData", numberField(2, 10), deflated)), "PBF file is damaged"},
		"zstd":            {slices.Concat(header, block("OSMData", bytesField(7, zeros[:9]))), "other than zlib"},
		"a history":       {block("OSMHeader", bytesField(1, bytesField(4, []byte("HistoricalInformation")))), `needs "HistoricalInformation"`},
		"an unknown text": {data(texts, way(9, nil)), "PBF file is damaged"},
		"an endless way":  {data(texts, way(1, slices.Concat(zeros, zeros))), "1500000 nodes and tags"},
	} {
		projecttest.Capped(t, func() {
			if _, err := osm.Read(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v, want %q", name, err, c.want)
			}
		})
	}
}
