// Package pdfa writes an fpdf document as PDF/A-2b (ISO 19005-2). The document must embed its fonts, and draw in RGB or grey.
package pdfa

import (
	"bytes"
	"crypto/sha256"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// Write closes a document and writes it. It has no date, so that the same content gives the same bytes.
func Write(w io.Writer, pdf *fpdf.Fpdf, title, creator string) error {
	epoch := time.Unix(0, 0).UTC()
	pdf.SetCreationDate(epoch)
	pdf.SetModificationDate(epoch)
	pdf.SetCatalogSort(true)
	pdf.SetTitle(title, true)
	pdf.SetCreator(creator, true)
	pdf.SetProducer(creator, true)
	pdf.SetXmpMetadata(metadata(title, creator))
	pdf.AddOutputIntent(
		fpdf.OutputIntentType{SubtypeIdent: fpdf.OutputIntent_GTS_PDFA1, OutputConditionIdentifier: "sRGB", Info: "sRGB", ICCProfile: srgbProfile()},
	)
	return pdf.Output(finisher{w})
}

// finisher adds what fpdf has no call for. It is given the whole file at once.
type finisher struct{ io.Writer }

func (f finisher) Write(file []byte) (int, error) {
	// A link must be flagged as printed. Neither change moves an object, so the file's index stays true.
	overwrite(file, "<</Type /Annot /Subtype /Link /Rect [", "<</Type/Annot/Subtype/Link/F 4/Rect[")
	overwrite(file, "/CreationDate (D:19700101000000)\n/ModDate (D:19700101000000)", "")
	const trailer = "trailer\n<<\n/Size %d\n/Root %d 0 R\n/Info %d 0 R\n"
	var size, root, info int
	start := bytes.LastIndex(file, []byte("trailer\n"))
	if _, err := fmt.Sscanf(string(file[max(0, start):]), trailer, &size, &root, &info); err != nil {
		return 0, fmt.Errorf("the PDF's trailer: %w", err)
	}
	end, digest := start+len(fmt.Sprintf(trailer, size, root, info)), sha256.Sum256(file)
	// fpdf takes the object before the root for the file's information, but puts the colour profile between them.
	mended := fmt.Appendf(nil, trailer+"/ID [<%X> <%[4]X>]\n", size, root, info-1, digest[:16])
	for _, part := range [][]byte{file[:start], mended, file[end:]} {
		if _, err := f.Writer.Write(part); err != nil {
			return 0, err
		}
	}
	return len(file), nil
}

// overwrite puts a text, filled out with spaces, in the place of each occurrence of a longer one.
func overwrite(file []byte, old, text string) {
	text += strings.Repeat(" ", len(old)-len(text))
	for i := bytes.Index(file, []byte(old)); i >= 0; i = bytes.Index(file, []byte(old)) {
		file = file[i+copy(file[i:], text):]
	}
}

func metadata(title, creator string) []byte {
	escaped := func(text string) string {
		var out strings.Builder
		_ = xml.EscapeText(&out, []byte(text)) // A Builder does not fail.
		return out.String()
	}
	return fmt.Appendf(nil, `<?xpacket begin="%[1]s" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">%[2]s</rdf:li></rdf:Alt></dc:title>
<xmp:CreatorTool>%[3]s</xmp:CreatorTool><pdf:Producer>%[3]s</pdf:Producer>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`, "\uFEFF", escaped(title), escaped(creator))
}
