// Package pdftest writes small PDFs from their operators, for tests of reading them.
package pdftest

import (
	"bytes"
	"fmt"
	"strings"
)

// Page is a page of 842 by 595 points, with Helvetica as /F.
type Page struct {
	Content string
	// Entries go into the page's dictionary, and Resources into that of its resources.
	Entries, Resources string
}

// Stream spells an object that is a stream.
func Stream(entries, content string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(content), content)
}

// FirstObject is the number of the first of the objects given to File.
const FirstObject = 3

// File writes a PDF of some pages, and of other objects that they refer to.
func File(pages []Page, others ...string) []byte {
	objects := append([]string{"<</Type/Catalog/Pages 2 0 R>>", ""}, others...)
	var kids strings.Builder
	for _, page := range pages {
		fmt.Fprintf(&kids, "%d 0 R ", len(objects)+1)
		objects = append(objects, fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 842 595]/Contents %d 0 R"+
			"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>%s>>%s>>",
			len(objects)+2, page.Resources, page.Entries), Stream("", page.Content))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", len(pages), &kids)
	file, index := bytes.NewBufferString("%PDF-1.4\n"), ""
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", file.Len())
		fmt.Fprintf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	fmt.Fprintf(file, "xref\n0 %d\n0000000000 65535 f \n%strailer\n<</Size %[1]d/Root 1 0 R>>\nstartxref\n%[3]d\n%%%%EOF\n", len(objects)+1, index, file.Len())
	return file.Bytes()
}
