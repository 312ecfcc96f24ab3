package window

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

// This file holds the ways to the scenes of an import, an audit and a review.

func (u *user) importDrawing() {
	u.open(filepath.Join(projecttest.Root(), "projects", "cad", "testdata", "cad-plan.dxf"))
	u.awaitText("Guessed or repaired")
}

func (u *user) importMap() {
	u.open(filepath.Join(projecttest.Root(), "projects", "osm", "testdata", "osm-signalled.osm"))
	u.awaitText("Guessed or repaired")
}

func (u *user) showProgress() {
	bar := ui.NewProgressBar()
	bar.SetValue(0.4)
	ui.Offer(u, "Working…", bar, ui.Cancel())
}

func (u *user) auditStrangeHeading() {
	u.auditAltered("Opposto", "Di fronte")
	u.await(func() bool {
		return slices.ContainsFunc(u.look().words(), func(text string) bool { return strings.Contains(text, "Di fronte") })
	})
	u.tap("Map headings…")
}

// auditOwnPDF prints the specimen's edited table, drops the edits, and audits the print.
func (u *user) auditOwnPDF() {
	path := filepath.Join(u.t.TempDir(), "tabelle.pdf")
	if _, err := u.exporter("incompatibilita").Write(u.t.Context(), path); err != nil {
		u.t.Fatal(err)
	}
	p := u.session.Project()
	p.Overrides = nil
	u.session.Replace(p)
	u.settle()
	u.verify("Audit")
	u.tap("Open a document…")
	u.enter(path)
	u.awaitText("Differences in {1}: {2}")
	u.await(u.showsPicture)
}

func (u *user) showsPicture() bool {
	return slices.ContainsFunc(u.visible(), func(object fyne.CanvasObject) bool {
		view, ok := object.(*canvas.View)
		return ok && view.Scene().Backdrop.Scan != nil
	})
}

func (u *user) showItemsToReview() {
	u.tap("Review")
	u.tap("To review")
	u.walk.View.Focus()
}

func (u *user) lapseMark() {
	u.showItemsToReview()
	u.tap("Accept all listed…")
	u.push(locale.T("Accept"))
	if err := u.session.Apply(editor.SetField([]station.Ref{{Kind: station.KindPoints}}, "speed", "100")); err != nil {
		u.t.Fatal(err)
	}
	u.settle()
	u.awaitProof()
	u.typeText("r")
}

func (u *user) acceptBlamedRoute() {
	p := u.session.Project()
	first := u.design().Routes[0].Name
	p.Overrides = []station.Override{{Table: string(table.Itinerari), Row: first, Column: "C.d.B.", Remove: []string{"I", "II"}, Reason: "Prova"}}
	u.session.Replace(p)
	u.settle()
	u.awaitProof()
	u.showItemsToReview()
	u.walk.RevealRoute(first)
	u.typeText("a")
	u.awaitText("The proof blames this")
}
