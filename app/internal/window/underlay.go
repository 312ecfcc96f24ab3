package window

import (
	"bytes"
	"context"
	"image"
	_ "image/jpeg" // A scan may be either.
	_ "image/png"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"itinera/app/internal/actions"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/internal/pdf"
	"itinera/projects"
	"itinera/projects/cad"
	"itinera/projects/plan"
	"itinera/projects/render"
)

var scanExtensions = []string{".png", ".jpg", ".jpeg"}

// pictureExtensions are those of the files that can only be traced, and not imported.
var pictureExtensions = append([]string{".pdf"}, scanExtensions...)

// pageMark parts a PDF's path from the number of its page, as in a link.
const pageMark = "#page="

// underlay keeps the plan that lies under the drawing: a scan, a page of a PDF or a CAD drawing.
type underlay struct {
	path string
	scan image.Image
	// pages is the length of a PDF.
	pages   int
	drawing *cad.Drawing
	// lines is the drawing as it was last placed.
	lines  *plan.List
	placed cad.Placement
	err    error
}

func readUnderlay(ctx context.Context, path string) underlay {
	u, page := underlay{path: path}, 1
	if file, number, found := strings.Cut(path, pageMark); found {
		path = file
		page, _ = strconv.Atoi(number) // No PDF has a page 0.
	}
	data, err := projects.ReadBytes(path)
	switch {
	case err != nil:
	case cad.Is(data) || actions.IsDrawing(path):
		u.drawing, err = cad.Read(data)
	case pdf.Is(data):
		err = u.readPage(ctx, data, page)
	default:
		u.scan, err = readScan(data)
	}
	if err != nil {
		u.err = actions.At(path, 0, message.From(err))
	}
	return u
}

func (u *underlay) readPage(ctx context.Context, data []byte, page int) error {
	const pixels = 5000
	document, err := pdf.Open(ctx, data)
	if err != nil {
		return err
	}
	defer document.Close()
	if u.pages = document.Pages(); page < 1 || page > u.pages {
		return noSuchPage(u.pages)
	}
	u.scan, err = document.Picture(ctx, page, pixels)
	return err
}

func noSuchPage(pages int) error {
	return message.New("choose a page from 1 to {1}", message.Number(pages))
}

func readScan(data []byte) (image.Image, error) {
	const mostMegapixels = 150
	if size, _, err := image.DecodeConfig(bytes.NewReader(data)); err == nil && size.Width*size.Height > mostMegapixels*1e6 {
		return nil, message.New("the picture has more than {1} million pixels, which is the limit", message.Number(mostMegapixels))
	}
	scan, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, message.New("this is not a whole PNG or JPEG picture")
	}
	return scan, nil
}

func underlayPath(drawing station.Drawing, projectPath string) string {
	path := filepath.FromSlash(drawing.Underlay)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(projectPath), path)
}

// fetchPage reads a PDF's page beside the window, as that takes seconds. The plan is shown without it meanwhile.
func (t *planTab) fetchPage() {
	path := underlayPath(t.w.session.Project().Drawing, t.w.session.Path())
	if file, _, _ := strings.Cut(path, pageMark); path == t.underlay.path || !strings.EqualFold(filepath.Ext(file), ".pdf") {
		return
	}
	t.underlay = underlay{path: path}
	ui.Start(t.w, nil, func(ctx context.Context, _ func(done, total int)) func() {
		u := readUnderlay(ctx, path)
		return func() {
			if t.underlay.path == path {
				t.underlay = u
				t.showPlan()
			}
		}
	})
}

// backdrop returns the grid with a drawing's underlay, which is read only when its path changes.
func (u *underlay) backdrop(drawing station.Drawing, projectPath string) (render.Backdrop, error) {
	if drawing.Underlay == "" {
		return render.Backdrop{Grid: true}, nil
	}
	if path := underlayPath(drawing, projectPath); path != u.path {
		*u = readUnderlay(context.Background(), path)
	}
	if u.scan == nil && u.drawing == nil || u.err != nil {
		return render.Backdrop{Grid: true}, u.err
	}
	corner, width := plan.Point(station.Or(drawing.UnderlayAt, station.Point{Y: 24})), max(1, station.Or(drawing.UnderlayWidth, 110))
	if u.drawing != nil {
		if at := (cad.Placement{TopLeft: corner, Width: width}); at != u.placed {
			u.lines, u.placed = u.drawing.Picture(at), at
		}
		return render.Backdrop{Grid: true, Lines: u.lines}, nil
	}
	size := u.scan.Bounds().Size()
	return render.Backdrop{Grid: true, Scan: u.scan, Area: plan.Enclose(corner, corner.Add(plan.Point{X: width, Y: -width * float64(size.Y) / float64(size.X)}))}, nil
}

func (w *Window) chooseUnderlay() {
	ui.ChooseFile(w, ui.FileQuestion{Title: "Plan to trace…", Path: w.Folder(), Extensions: append([]string{".dxf", ".dwg"}, pictureExtensions...), Chosen: w.useUnderlay})
}

func (w *Window) useUnderlay(path string) {
	w.busy(func(ctx context.Context, _ func(done, total int)) func() {
		u := readUnderlay(ctx, path)
		return func() {
			switch {
			case u.err != nil:
				ui.Report(w, u.err)
			case u.pages > 1 && !strings.Contains(path, pageMark):
				w.askPage(u)
			default:
				w.layUnder(u)
			}
		}
	})
}

func (w *Window) askPage(first underlay) {
	ui.Prompt(w, ui.Question{Title: "Plan to trace…", Label: "Which page of the PDF?", Text: "1", Answer: func(text string) error {
		switch page, _ := strconv.Atoi(text); {
		case page < 1 || page > first.pages:
			return noSuchPage(first.pages)
		case page == 1:
			w.layUnder(first)
		default:
			w.useUnderlay(first.path + pageMark + strconv.Itoa(page))
		}
		return nil
	}})
}

func (w *Window) layUnder(u underlay) {
	w.plan.underlay = u
	p, path := w.session.Project(), u.path
	if relative, err := filepath.Rel(filepath.Dir(w.session.Path()), path); err == nil && filepath.IsLocal(relative) {
		path = relative
	}
	if p.Drawing.Underlay = filepath.ToSlash(path); u.drawing != nil {
		at, rounded := u.drawing.Placement(), func(v float64) float64 { return math.Round(v*1000) / 1000 }
		p.Drawing.UnderlayAt, p.Drawing.UnderlayWidth = &station.Point{X: rounded(at.TopLeft.X), Y: rounded(at.TopLeft.Y)}, new(rounded(at.Width))
	}
	w.session.Replace(p)
	w.ShowObjects([]station.Ref{{Kind: station.KindDrawing}})
	w.session.WhenDrawn(func() {
		// The view takes the underlay's bounds from its scene.
		if w.plan.showPlan(); len(p.Tracks) == 0 {
			w.plan.drawing.Fit()
		} else if lines := w.plan.underlay.lines; lines != nil {
			w.plan.drawing.Reveal(lines.Bounds)
		}
	})
}
