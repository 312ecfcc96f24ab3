package sheets

import (
	"io"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"itinera/assets"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// The page is A4 landscape. All lengths are in millimetres.
const (
	pageWidth, pageHeight = 297.0, 210.0
	margin                = 10.0
	bodyWidth             = pageWidth - 2*margin
	footerHeight          = 9.0
	bodyBottom            = pageHeight - margin - footerHeight - 3

	thinRule, thickRule = 0.15, 0.4
	fontFamily          = "sheet"
)

// document is a PDF being filled from top to bottom.
type document struct {
	pdf     *fpdf.Fpdf
	project station.Project
	// y is where the next thing goes on the current page.
	y       float64
	font    *sfnt.Font
	glyphs  sfnt.Buffer
	missing []rune
}

func newDocument(project station.Project) *document {
	pdf := fpdf.New("L", "mm", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddUTF8FontFromBytes(fontFamily, "", assets.Font(false))
	pdf.AddUTF8FontFromBytes(fontFamily, "B", assets.Font(true))
	// Fixed dates and sorted resources make the bytes repeat.
	epoch := time.Unix(0, 0).UTC()
	pdf.SetCreationDate(epoch)
	pdf.SetModificationDate(epoch)
	pdf.SetCatalogSort(true)
	pdf.SetCreator("Itinera", true)
	pdf.SetLang("it")
	font, err := sfnt.Parse(assets.Font(false))
	pdf.SetError(err)
	doc := &document{pdf: pdf, project: project, font: font}
	pdf.SetTitle(doc.printable(project.Name), true)
	return doc
}

func (doc *document) newPage() {
	doc.pdf.AddPage()
	doc.y = margin
}

// needRoom starts a new page unless the current one has so much left.
func (doc *document) needRoom(height float64) {
	if doc.y+height > bodyBottom && doc.y > margin {
		doc.newPage()
	}
}

// heading prints a title, with a bookmark unless it only continues.
func (doc *document) heading(title string, continued bool) {
	if continued {
		title += " (segue)"
	} else {
		doc.use(titleStyle)
		doc.pdf.Bookmark(doc.printable(title), 0, doc.y)
	}
	lines := doc.wrap(title, titleStyle, bodyWidth)
	doc.write(lines, titleStyle, box{margin - padding, doc.y, bodyWidth, titleStyle.height(len(lines))})
	doc.y += titleStyle.height(len(lines))
}

func (doc *document) fileName() string {
	return strings.Join(strings.Fields(doc.project.Title.Code), "")
}

// finish puts the footer on every page, now that their number is known, and writes the file.
func (doc *document) finish(w io.Writer) ([]message.Message, error) {
	pages := doc.pdf.PageCount()
	for page := 1; page <= pages; page++ {
		doc.pdf.SetPage(page)
		x, y := margin, pageHeight-margin-footerHeight
		for _, field := range []struct {
			text  string
			width float64
		}{
			{doc.project.Name, 80},
			{doc.project.Title.Remark, 107},
			{doc.project.Title.Code, 60},
			{"foglio " + strconv.Itoa(page) + " di " + strconv.Itoa(pages), 30},
		} {
			doc.fitted(field.text, style{size: 8}, box{x, y, field.width, footerHeight})
			x += field.width
		}
	}
	var warnings []message.Message
	if len(doc.missing) > 0 {
		warnings = append(warnings, message.New("warning: the font lacks these characters, which are printed as ?: {1}", string(doc.missing)))
	}
	return warnings, doc.pdf.Output(w)
}
