package review

import (
	"context"
	"maps"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/audit"
)

// Audit is the view in which someone else's tables are compared with the station's.
type Audit struct {
	Content fyne.CanvasObject
	// View shows the page of their PDF.
	View *canvas.View

	job                                     *job
	beside                                  *sideBySide
	table, place                            *widget.Select
	again, mapping, register, export, adopt *widget.Button

	// document outlives an edit of the project, and so do the headings that were mapped in it.
	document *audit.Document
	source   string
	headings map[string]string
	// design is the one that report and lines are of.
	design *derive.Design
	report audit.Report
	lines  []actions.AuditLine
}

// NewAudit returns the view, with nothing read yet.
func NewAudit(host Host) *Audit {
	v := &Audit{place: widget.NewSelect(nil, nil), beside: newSideBySide(host)}
	v.View = v.beside.page
	v.place.PlaceHolder = locale.T("All stations") // A selector is as wide as its placeholder.
	names := []string{locale.T("Every table found")}
	for _, name := range derive.TableNames() {
		names = append(names, tableName(name))
	}
	v.table = widget.NewSelect(names, nil)
	v.table.SetSelectedIndex(0)
	v.table.OnChanged = func(string) { v.compareAgain() }
	v.again, v.mapping = ui.Button("Compare again", v.compareAgain), ui.Button("Map headings…", v.mapHeadings)
	v.register, v.export = ui.Button("Send to the register", v.sendToRegister), ui.Button("Export the findings…", v.exportFindings)
	v.adopt = ui.Button("Take over as overrides", v.takeOver)
	v.job = newJob(host, ui.Button("Open a document…", v.open), ui.Button("Paste a table", func() {
		text := fyne.CurrentApp().Clipboard().Content()
		v.read(locale.T("the clipboard"), func() ([]byte, error) { return []byte(text), nil })
	}), ui.Wide(220, v.table), v.place, v.again, v.mapping)
	v.job.picked = v.showPicked
	v.job.list.KeepOrder()
	v.job.split.Horizontal, v.job.split.Offset = true, 0.55
	split := container.NewVSplit(v.job.content, v.beside.content)
	split.Offset = 0.42
	v.Content = container.NewBorder(nil, container.NewHBox(v.register, v.export, v.adopt), nil, nil, split)
	return v
}

func tableName(name table.Name) string {
	return strings.Trim(locale.Say(station.DescribeTable(string(name))), "“”")
}

// Forget drops a report that an edit has outdated.
func (v *Audit) Forget() {
	places := []string{locale.T("All stations")}
	for _, place := range v.job.host.Session().Project().Stations {
		places = append(places, string(place.ID))
	}
	v.place.OnChanged = nil
	v.place.SetOptions(places)
	v.place.SetSelectedIndex(max(0, v.place.SelectedIndex()))
	v.place.Hidden, v.place.OnChanged = len(places) <= 2, func(string) { v.compareAgain() }
	v.setReport(nil, audit.Report{}, nil)
	if v.document == nil {
		v.job.reset(message.New("Open someone's PDF, XLSX or CSV, or paste a table from a spreadsheet."))
	} else {
		v.job.reset(message.New("The project has changed since {1} was compared with it.", v.source))
	}
}

func (v *Audit) setReport(d *derive.Design, report audit.Report, lines []actions.AuditLine) {
	v.design, v.report, v.lines = d, report, lines
	for button, enabled := range map[*widget.Button]bool{
		v.again: v.document != nil, v.mapping: d != nil && len(report.Strange)+len(v.headings) > 0,
		v.export: len(report.Read) > 0, v.register: len(report.Differences) > 0, v.adopt: len(report.Differences) > 0,
	} {
		if enabled {
			button.Enable()
		} else {
			button.Disable()
		}
	}
}

func (v *Audit) open() {
	host := v.job.host
	ui.ChooseFile(host, ui.FileQuestion{Title: "Open a document…", Path: host.Folder(), Extensions: []string{".pdf", ".xlsx", ".csv", ".tsv", ".txt"}, Chosen: func(path string) {
		v.read(filepath.Base(path), func() ([]byte, error) { return projects.ReadBytes(path) })
	}})
}

func (v *Audit) read(source string, content func() ([]byte, error)) {
	v.document, v.source, v.headings = nil, source, map[string]string{}
	v.run(func(ctx context.Context, progress func(done, total int)) (*audit.Document, error) {
		data, err := content()
		if err != nil {
			return nil, err
		}
		return audit.Read(ctx, data, progress)
	})
}

func (v *Audit) compareAgain() {
	if document := v.document; document != nil {
		v.run(func(context.Context, func(done, total int)) (*audit.Document, error) { return document, nil })
	}
}

func (v *Audit) options() audit.Options {
	options := audit.Options{Headings: maps.Clone(v.headings)}
	if i := v.table.SelectedIndex(); i > 0 {
		options.Table = derive.TableNames()[i-1]
	}
	if i := v.place.SelectedIndex(); i > 0 {
		options.Stations = []derive.StationIndex{derive.StationIndex(i - 1)}
	}
	return options
}

func (v *Audit) run(read func(ctx context.Context, progress func(done, total int)) (*audit.Document, error)) {
	d := soundDesign(v.job.host)
	if v.setReport(nil, audit.Report{}, nil); d == nil {
		return
	}
	options, source := v.options(), v.source
	v.job.start(func(ctx context.Context, progress func(done, total int)) (finished, error) {
		document, err := read(ctx, progress)
		if err != nil {
			return nil, actions.At(source, 0, message.From(err))
		}
		report, err := document.Audit(d, options)
		verdict := actions.AuditVerdict(report, source)
		if err != nil {
			verdict = actions.At(source, 0, message.From(err))
		}
		if weakness := report.Weakness(); !weakness.IsZero() {
			verdict = message.Join(" – ", verdict, weakness)
		}
		lines := append(differenceLines(report), actions.Coverage(d, report)...)
		plain := make([]actions.Line, len(lines))
		for i, line := range lines {
			plain[i] = line.Line
		}
		listed := newListing(d, plain)
		return func() {
			v.document = document
			v.setReport(d, report, lines)
			v.job.show(verdict, importanceOfAudit(report), listed)
		}, nil
	})
}

func differenceLines(report audit.Report) (lines []actions.AuditLine) {
	for _, difference := range report.Differences {
		text := message.Compose("{1}: {2}", message.Literal(tableName(difference.Table)), difference.Text)
		lines = append(lines, actions.AuditLine{
			Line: actions.Line{Text: text, Alarming: difference.Dangerous, Cell: difference.Cell}, Theirs: difference.Place, Table: difference.Table,
		})
	}
	return lines
}

// importanceOfAudit is green only for a document that was read whole, and agrees with the rules.
func importanceOfAudit(report audit.Report) widget.Importance {
	switch {
	case len(report.Differences) > 0 || len(report.Read) == 0:
		return widget.DangerImportance
	case len(report.Unread)+len(report.Overridden) > 0:
		return widget.WarningImportance
	}
	return widget.SuccessImportance
}

func (v *Audit) showPicked(picked actions.Line) {
	for _, line := range v.lines {
		if line.Cell == picked.Cell && line.Text.Error() == picked.Text.Error() {
			v.beside.show(v.design, v.document, line)
			return
		}
	}
	v.beside.show(nil, nil, actions.AuditLine{})
}
