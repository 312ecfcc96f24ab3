package review

import (
	"context"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/xuri/excelize/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/audit"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// sideBySide shows their page or sheet beside our table, with a cell marked in both.
type sideBySide struct {
	host                 Host
	content              fyne.CanvasObject
	theirTitle, ourTitle *widget.Label
	page                 *canvas.View
	sheet, ours          *grid.Grid

	// drawn is the page whose picture is in view, and paper where it lies.
	drawn  pageOf
	paper  plan.Rect
	cancel context.CancelFunc
}

// A page is drawn at about twice the size at which it is first seen: any finer, and thin rules drop out.
const (
	pixelsPerPoint = 2.4
	pixelsPerUnit  = 20
	// inSight is the width of a page that is first seen, in units.
	inSight = 70
)

type pageOf struct {
	document *audit.Document
	number   int
}

func newSideBySide(host Host) *sideBySide {
	b := &sideBySide{host: host, theirTitle: ui.Line(""), ourTitle: ui.Line(""), page: canvas.NewView(), sheet: grid.New(), ours: grid.New(), cancel: func() {}}
	b.theirTitle.TextStyle.Bold, b.ourTitle.TextStyle.Bold = true, true
	b.content = container.NewHSplit(
		container.NewBorder(b.theirTitle, nil, nil, nil, container.NewStack(b.page, b.sheet)),
		container.NewBorder(b.ourTitle, nil, nil, nil, b.ours))
	return b
}

func (b *sideBySide) show(d *derive.Design, document *audit.Document, line actions.AuditLine) {
	b.cancel()
	b.theirTitle.SetText(strings.TrimSuffix(locale.T("In the document")+": "+locale.Say(line.Theirs.Describe()), ": "))
	b.ourTitle.SetText(locale.T("In the project"))
	b.page.Hide()
	b.sheet.Hide()
	b.ours.Hide()
	if line.Theirs.Page > 0 {
		b.showPage(pageOf{document, line.Theirs.Page}, line.Theirs.Area)
	} else if line.Theirs.Cells() != nil {
		b.showSheet(line.Theirs)
	}
	if line.Table != "" {
		b.ourTitle.SetText(locale.T("In the project") + ": " + d.Table(line.Table).Title)
		b.showOurs(d.Table(line.Table), line)
	}
}

// mark fills a grid, tints a cell or with column -1 a row, and brings that into view.
func mark(g *grid.Grid, model grid.Model, at grid.Position) {
	plain := model.Cell
	model.Cell = func(row, column int) grid.Cell {
		cell := plain(row, column)
		if row == at.Row && (column == at.Column || at.Column < 0) {
			cell.Tint = plan.InkAlarm
		}
		return cell
	}
	g.Show()
	g.SetPalette(ui.Palette())
	g.Reset()
	if g.SetModel(model); at.Row >= 0 && at.Row < model.Rows {
		g.Select(grid.Position{Row: at.Row, Column: max(0, at.Column)})
	}
}

func (b *sideBySide) showOurs(t *table.Table, line actions.AuditLine) {
	model := grid.Model{Rows: len(t.Rows), Frozen: t.Frozen, Cell: func(row, column int) grid.Cell {
		cell := t.Rows[row].Cells[column]
		return grid.Cell{Text: cell.String(), Marked: cell.Edit != nil}
	}}
	for _, column := range t.Columns {
		model.Columns = append(model.Columns, grid.Column{Heading: column.Heading, Group: column.Group})
	}
	at := grid.Position{Row: line.Cell.Row, Column: line.Cell.Column}
	if line.Cell.Table == "" {
		at.Row = -1
	} else if line.Theirs.Column == 0 && at.Column == 0 {
		at.Column = -1
	}
	mark(b.ours, model, at)
}

// showSheet letters the columns and numbers the rows, as a spreadsheet does.
func (b *sideBySide) showSheet(place audit.Place) {
	const longest = 40
	cells := place.Cells()
	model := grid.Model{Rows: len(cells), Frozen: 1, Columns: []grid.Column{{}}, Cell: func(row, column int) grid.Cell {
		if column == 0 {
			return grid.Cell{Text: message.Number(row + 1)}
		} else if column > len(cells[row]) {
			return grid.Cell{}
		}
		text := []rune(strings.Join(strings.Fields(cells[row][column-1]), " "))
		// A title would make its columns too wide to see the rest.
		if len(text) > longest && row != place.Row-1 {
			text = append(text[:longest], '…')
		}
		return grid.Cell{Text: string(text)}
	}}
	for _, row := range cells {
		for len(model.Columns) <= len(row) {
			letters, _ := excelize.ColumnNumberToName(len(model.Columns))
			model.Columns = append(model.Columns, grid.Column{Heading: letters})
		}
	}
	at := grid.Position{Row: place.Row - 1, Column: place.Column}
	if place.Column == 0 {
		at.Column = -1
	}
	mark(b.sheet, model, at)
}

func (b *sideBySide) showPage(page pageOf, area audit.Area) {
	if page == b.drawn {
		b.markArea(area)
		return
	}
	b.cancel = ui.Start(b.host, nil, func(ctx context.Context, _ func(done, total int)) func() {
		picture, err := page.document.Picture(ctx, page.number, pixelsPerPoint)
		return func() {
			if err != nil {
				b.theirTitle.SetText(locale.Say(message.From(err)))
				return
			}
			b.setPicture(page, picture)
			b.markArea(area)
		}
	})
}

func (b *sideBySide) setPicture(page pageOf, picture *image.RGBA) {
	size := picture.Rect.Size()
	b.drawn, b.paper = page, plan.Enclose(plan.Point{}, plan.Point{X: float64(size.X) / pixelsPerUnit, Y: -float64(size.Y) / pixelsPerUnit})
	edge := &plan.List{}
	edge.Add(plan.Outline(plan.InkFaint, 0.1, b.paper.Corners()...))
	b.page.SetScene(render.Scene{Palette: render.Light(), Still: edge, Backdrop: render.Backdrop{Scan: picture, Area: b.paper, Unveiled: true}})
}

// markArea outlines a part of the page, and looks at it with enough around it to read its row and column.
func (b *sideBySide) markArea(area audit.Area) {
	b.page.Show()
	b.content.Refresh()
	b.page.SetOverlay(nil)
	if area == (audit.Area{}) {
		b.page.Fit()
		return
	}
	size := b.paper.Size()
	marked := plan.Enclose(plan.Point{X: area.Left * size.X, Y: -area.Top * size.Y}, plan.Point{X: area.Right * size.X, Y: -area.Bottom * size.Y})
	b.page.SetOverlay([]plan.Shape{plan.Outline(plan.InkAlarm, 0.35, marked.Corners()...)})
	width := min(size.X, max(marked.Size().X+4, inSight))
	left := min(max(0, marked.Max.X+inSight/6-width), size.X-width, marked.Min.X)
	b.page.Frame(plan.Enclose(plan.Point{X: left, Y: marked.Min.Y - 2}, plan.Point{X: left + width, Y: marked.Max.Y + 2}))
}
