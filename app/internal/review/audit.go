package review

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/audit"
)

// Audit is the view in which someone else's table is compared with the station's.
type Audit struct {
	Content fyne.CanvasObject

	job          *job
	table, place *widget.Select
	adopt        *widget.Button
	// design is the one that report is of, and source what it was read from.
	design *derive.Design
	report audit.Report
	source string
}

// NewAudit returns the view, with nothing read yet.
func NewAudit(host Host) *Audit {
	v := &Audit{place: widget.NewSelect(nil, nil)}
	v.place.PlaceHolder = locale.T("All stations") // A selector is as wide as its placeholder.
	var names []string
	for _, name := range derive.TableNames() {
		names = append(names, strings.Trim(locale.Say(station.DescribeTable(string(name))), "“”"))
	}
	v.table = widget.NewSelect(names, nil)
	v.table.SetSelectedIndex(0)
	v.adopt = ui.Button("Take over as overrides", v.takeOver)
	v.job = newJob(host, ui.Wide(200, v.table), v.place, ui.Button("Open a table…", v.open), ui.Button("Paste a table", func() {
		text := fyne.CurrentApp().Clipboard().Content()
		v.run(locale.T("the clipboard"), func() ([]byte, error) { return []byte(text), nil })
	}), v.adopt)
	v.Content = v.job.content
	return v
}

// Forget drops a report that an edit has outdated.
func (v *Audit) Forget() {
	v.adopt.Disable()
	places := []string{locale.T("All stations")}
	for _, place := range v.job.host.Session().Project().Stations {
		places = append(places, string(place.ID))
	}
	v.place.SetOptions(places)
	v.place.SetSelectedIndex(max(0, v.place.SelectedIndex()))
	v.place.Hidden = len(places) <= 2
	v.job.reset(message.New("Pick a table. Then open someone's XLSX or CSV, or paste it from a spreadsheet."))
}

func (v *Audit) open() {
	host := v.job.host
	ui.ChooseFile(host, ui.FileQuestion{Title: "Open a table…", Path: host.Folder(), Extensions: []string{".xlsx", ".csv", ".tsv", ".txt"}, Chosen: func(path string) {
		v.run(filepath.Base(path), func() ([]byte, error) { return projects.ReadBytes(path) })
	}})
}

func (v *Audit) run(source string, read func() ([]byte, error)) {
	d := soundDesign(v.job.host)
	if v.adopt.Disable(); d == nil {
		return
	}
	name, place := derive.TableNames()[v.table.SelectedIndex()], derive.StationIndex(max(station.None, v.place.SelectedIndex()-1))
	v.job.start(func(context.Context, func(done, total int)) (finished, error) {
		data, err := read()
		var report audit.Report
		if err == nil {
			report, err = audit.Compare(d, name, place, data)
		}
		if err != nil {
			return nil, actions.At(source, 0, message.From(err))
		}
		listed := newListing(d, differenceLines(report))
		return func() { v.show(report, source, listed) }, nil
	})
}

func differenceLines(report audit.Report) (lines []actions.Line) {
	for _, difference := range report.Differences {
		lines = append(lines, actions.Line{Text: difference.Text, Alarming: difference.Dangerous, Cell: difference.Cell})
	}
	if report.Ignored != nil {
		lines = append(lines, actions.Line{Text: message.New("warning: these columns were not compared: {1}", strings.Join(report.Ignored, ", "))})
	}
	return lines
}

func (v *Audit) show(report audit.Report, source string, listed listing) {
	v.design, v.report, v.source = listed.design, report, source
	importance := widget.SuccessImportance
	if len(report.Differences) > 0 {
		importance = widget.DangerImportance
		v.adopt.Enable()
	}
	v.job.show(message.New("Differences in {1}: {2}", source, message.Number(len(report.Differences))), importance, listed)
}

func (v *Audit) takeOver() {
	p, left := actions.Adopt(v.design, v.report, locale.T("As in {1}", v.source))
	v.job.host.Session().Replace(p)
	var lines []actions.Line
	for _, text := range left {
		lines = append(lines, actions.Line{Text: text})
	}
	v.job.show(message.New("The differences are now overrides. The proof runs by itself, and Undo takes them back."), widget.MediumImportance, newListing(nil, lines))
}
