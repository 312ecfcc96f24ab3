package audit

import (
	"context"
	"errors"
	"slices"
	"time"
	"unicode"

	"itinera/interlocking/message"
	"itinera/internal/pdf"
	"itinera/projects/audit/internal/ruled"
)

// longestReading is how long all the pages of a PDF may take.
const longestReading = 10 * time.Minute

// a3 is the longer side, in points, that a page is given until it has been read.
const a3 = 1191

func readPages(ctx context.Context, data []byte, progress func(done, total int)) (leaves []leaf, err error) {
	ctx, cancel := context.WithTimeoutCause(ctx, longestReading, message.New("the PDF takes more than {1} minutes to read, which is the limit", message.Number(longestReading.Minutes())))
	defer cancel()
	opened, err := pdf.Open(ctx, data)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	var spent budget
	for number := 1; number <= opened.Pages(); number++ {
		page, err := opened.Page(ctx, number)
		l := leaf{Place: Place{Page: number}, longerSide: a3}
		switch {
		case errors.Is(err, pdf.CrowdedError{}):
			l.unreadable = message.From(err)
		case err != nil && ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case err != nil:
			return nil, message.Compose("{1}: {2}", l.Describe(), message.From(err))
		default:
			if err := l.readPage(page, &spent); err != nil {
				return nil, err
			}
		}
		if leaves = append(leaves, l); progress != nil {
			progress(number, opened.Pages())
		}
	}
	return leaves, nil
}

func (l *leaf) readPage(page pdf.Page, spent *budget) error {
	l.unreadable, l.longerSide = whyUnreadable(page), max(page.Width, page.Height)
	for _, turn := range ruled.Turns(page) {
		found := ruled.Find(page, turn)
		r := reading{lines: found.Lines}
		for _, t := range found.Tables {
			if spent.cells += len(t.Rows) * len(t.Rows[0]); spent.cells > mostCells {
				return errTooLarge
			}
			r.grids = append(r.grids, ruledGrid(l.Place, page, t))
		}
		l.readings = append(l.readings, r)
	}
	return nil
}

// whyUnreadable says nothing of a page whose words can all be had.
func whyUnreadable(page pdf.Page) message.Message {
	// A logo is smaller than this share of a page.
	const largePicture = 0.1
	pictured, garbled := 0.0, 0
	for _, b := range page.Images {
		// Letters over a picture make it a background.
		if !slices.ContainsFunc(page.Glyphs, func(g pdf.Glyph) bool { return b.Has(g.Origin) }) || len(page.Rules) == 0 {
			pictured += b.Width() * b.Height()
		}
	}
	for _, g := range page.Glyphs {
		if g.Rune == unicode.ReplacementChar || unicode.In(g.Rune, unicode.Co, unicode.Cc) {
			garbled++
		}
	}
	switch {
	case pictured > largePicture*page.Width*page.Height:
		return message.New("a scan or a picture, whose words cannot be read")
	case len(page.Glyphs) == 0 && len(page.Rules) > 0:
		return message.New("the page has lines but no text: its letters may be drawn as shapes")
	case 5*garbled > len(page.Glyphs):
		return message.New("its font does not say which letters it draws")
	}
	return message.Message{}
}

func ruledGrid(place Place, page pdf.Page, t ruled.Table) *grid {
	g := &grid{leaf: place, struck: map[spot]string{}, edges: t.Edges, caption: t.Caption}
	for y, cells := range t.Rows {
		row, areas := make([]string, len(cells)), make([]Area, len(cells))
		for x, cell := range cells {
			b := cell.Box
			row[x], areas[x] = cell.Text, Area{b.Left / page.Width, b.Top / page.Height, b.Right / page.Width, b.Bottom / page.Height}
			if cell.Struck != "" {
				g.struck[spot{y, x}] = cell.Struck
			}
		}
		g.rows, g.areas = append(g.rows, row), append(g.areas, areas)
	}
	return g
}
