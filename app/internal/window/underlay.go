package window

import (
	"bytes"
	"image"
	_ "image/jpeg" // A scan may be either.
	_ "image/png"
	"path/filepath"

	"itinera/app/internal/actions"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/render"
)

var scanExtensions = []string{".png", ".jpg", ".jpeg"}

// underlay keeps the scanned plan that lies under the drawing.
type underlay struct {
	path string
	scan image.Image
	err  error
}

func readScan(path string) (image.Image, error) {
	const mostMegapixels = 150
	data, err := projects.ReadBytes(path)
	if err != nil {
		return nil, actions.At(path, 0, message.From(err))
	}
	if size, _, err := image.DecodeConfig(bytes.NewReader(data)); err == nil && size.Width*size.Height > mostMegapixels*1e6 {
		return nil, actions.At(path, 0, message.New("the picture has more than {1} million pixels, which is the limit", message.Number(mostMegapixels)))
	}
	scan, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, actions.At(path, 0, message.New("this is not a whole PNG or JPEG picture"))
	}
	return scan, nil
}

// backdrop returns the grid with a drawing's scan, which is read only when its path changes.
func (u *underlay) backdrop(drawing station.Drawing, projectPath string) (render.Backdrop, error) {
	if drawing.Underlay == "" {
		return render.Backdrop{Grid: true}, nil
	}
	path := filepath.FromSlash(drawing.Underlay)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(projectPath), path)
	}
	if path != u.path {
		u.path = path
		u.scan, u.err = readScan(path)
	}
	if u.err != nil {
		return render.Backdrop{Grid: true}, u.err
	}
	corner, width := plan.Point(station.Or(drawing.UnderlayAt, station.Point{Y: 24})), max(1, station.Or(drawing.UnderlayWidth, 110))
	size := u.scan.Bounds().Size()
	return render.Backdrop{Grid: true, Scan: u.scan, Area: plan.Enclose(corner, corner.Add(plan.Point{X: width, Y: -width * float64(size.Y) / float64(size.X)}))}, nil
}

func (w *Window) chooseUnderlay() {
	ui.ChooseFile(w, ui.FileQuestion{Title: "Scanned plan…", Path: w.Folder(), Extensions: scanExtensions, Chosen: w.useUnderlay})
}

func (w *Window) useUnderlay(path string) {
	scan, err := readScan(path)
	if ui.Report(w, err); err != nil {
		return
	}
	w.plan.underlay = underlay{path: path, scan: scan}
	if relative, err := filepath.Rel(filepath.Dir(w.session.Path()), path); err == nil && filepath.IsLocal(relative) {
		path = relative
	}
	p := w.session.Project()
	p.Drawing.Underlay = filepath.ToSlash(path)
	w.session.Replace(p)
	w.ShowObjects([]station.Ref{{Kind: station.KindDrawing}})
}
