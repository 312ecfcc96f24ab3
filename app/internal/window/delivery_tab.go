package window

import (
	"cmp"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/sheets"
)

// deliveryTab holds the cartiglio, the revisions and the document set, beside a preview of the sheets.
type deliveryTab struct {
	w       *Window
	content fyne.CanvasObject
	preview *preview
	// fillers bring each part into line with the project.
	fillers []func(station.Project)
	filling bool
}

func newDeliveryTab(w *Window) *deliveryTab {
	t := &deliveryTab{w: w, preview: newPreview(w)}
	page := func(title message.Template, parts ...fyne.CanvasObject) *container.TabItem {
		return container.NewTabItem(locale.T(title), container.NewVScroll(ui.Inset(6, container.NewVBox(parts...))))
	}
	split := container.NewHSplit(container.NewAppTabs(
		page("Title block", t.titlePage()...), page("Revisions", t.revisionsPage()...), page("Documents", t.documentsPage()...), page("Printing", t.printingPage()...),
	), t.preview.veil.Over(t.preview.content))
	split.Offset, t.content = 0.38, split
	return t
}

func (t *deliveryTab) refresh() {
	if t.fill(); !t.w.session.Pending() {
		t.preview.refresh()
	}
}

func (t *deliveryTab) fill() {
	t.filling = true
	for _, fill := range t.fillers {
		fill(t.w.session.Project())
	}
	t.filling = false
}

// change edits the project, unless it is only the widgets that are being filled.
func (t *deliveryTab) change(edit func(p *station.Project)) {
	if p := t.w.session.Project(); !t.filling {
		edit(&p)
		t.w.session.Replace(p)
	}
}

func (t *deliveryTab) formOf(kind station.Kind, except ...string) fyne.CanvasObject {
	f := newForm(t.w, func() {}, except...)
	t.fillers = append(t.fillers, func(station.Project) { f.show([]station.Ref{{Kind: kind}}) })
	return f.Container
}

func (t *deliveryTab) titlePage() []fyne.CanvasObject {
	code := newCodeBoxes(func(text string) { t.change(func(p *station.Project) { p.Title.Code = text }) })
	t.fillers = append(t.fillers, func(p station.Project) { code.set(p.Title.Code) })
	parts := []fyne.CanvasObject{t.formOf(station.KindTitle, "code"), code.content}
	for _, party := range station.Party("").Choices() {
		parts = append(parts, t.logoRow(station.Party(party)))
	}
	return append(parts, container.NewHBox(ui.Button("Save as template…", t.saveTemplate), ui.Button("Use a template…", t.useTemplate)))
}

func (t *deliveryTab) logoRow(party station.Party) fyne.CanvasObject {
	w := t.w
	remove := ui.Button("Remove", func() { w.session.Replace(editor.WithLogo(w.session.Project(), station.Logo{Party: party})) })
	t.fillers = append(t.fillers, func(p station.Project) {
		enable(remove, slices.ContainsFunc(p.Logos, func(l station.Logo) bool { return l.Party == party }))
	})
	choose := ui.Button("Logo…", func() {
		ui.ChooseFile(w, ui.FileQuestion{Title: "Logo…", Path: w.Folder(), Extensions: scanExtensions, Chosen: func(path string) {
			data, err := projects.ReadBytes(path)
			var logo station.Logo
			if err == nil {
				logo, err = projects.NewLogo(party, data)
			}
			if ui.Report(w, err); err == nil {
				w.session.Replace(editor.WithLogo(w.session.Project(), logo))
			}
		}})
	})
	return container.NewHBox(ui.Wide(labelWidth, ui.Line(locale.T(projects.FieldLabel(station.KindTitle, string(party))))), choose, remove)
}

func (t *deliveryTab) saveTemplate() {
	data := projects.Write(editor.TitleTemplate(t.w.session.Project()))
	t.w.Export("Save as template…", t.w.Folder()+"cartiglio.toml", func(path string) ([]message.Message, error) { return actions.WriteProject(path, data) })
}

func (t *deliveryTab) useTemplate() {
	ui.ChooseFile(t.w, ui.FileQuestion{Title: "Use a template…", Path: t.w.Folder(), Extensions: []string{".toml"}, Chosen: func(path string) {
		file, _, err := actions.Read(path)
		if err == nil {
			err = t.w.session.Apply(editor.ApplyTemplate(file.Project))
		}
		ui.Report(t.w, err)
	}})
}

func (t *deliveryTab) reselect(string) {
	if !t.filling {
		t.refresh()
	}
}

func (t *deliveryTab) revisionsPage() []fyne.CanvasObject {
	w, f, chooser, problems := t.w, newForm(t.w, func() {}), widget.NewSelect(nil, t.reselect), ui.Paragraph("")
	chooser.PlaceHolder, problems.Importance = locale.T("No revisions yet"), widget.WarningImportance
	issue, remove := ui.Button("Issue revision…", w.derived(w.issueRevision)), ui.Button("Delete", func() {
		doomed := f.shown
		w.unlessIssued(doomed, func() { w.complain(w.session.Apply(editor.Delete(doomed))) })
	})
	again := ui.Button("Print it again…", func() { w.reprint(w.session.Project().Revisions[chooser.SelectedIndex()].ID) })
	issue.Importance = widget.HighImportance
	t.fillers = append(t.fillers, func(p station.Project) {
		var names []string
		for _, r := range p.Revisions {
			names = append(names, locale.T(map[bool]message.Template{true: "{1}, issued", false: "{1}, not issued"}[r.Frozen != ""], r.ID))
		}
		at := picker(chooser, names)
		if f.Hidden = at < 0; at >= 0 {
			f.show([]station.Ref{{Kind: station.KindRevision, Index: at}})
		}
		enable(remove, at >= 0)
		enable(again, at >= 0 && p.Revisions[at].Frozen != "")
		var found []message.Message
		for _, finding := range w.session.Result().Findings {
			if finding.Fault == station.BadTitle {
				found = append(found, actions.Describe(w.session.Result().Graph.Project, finding))
			}
		}
		problems.SetText(locale.Say(message.Join("\n", found...)))
	})
	add := ui.Button("Add a revision line", func() { t.change(func(p *station.Project) { *p, _ = editor.WithRevision(*p) }) })
	return []fyne.CanvasObject{container.NewBorder(nil, nil, nil, again, chooser), f.Container, container.NewHBox(issue, add, remove), problems}
}

func (t *deliveryTab) documentsPage() []fyne.CanvasObject {
	chooser, title, paper := widget.NewSelect(nil, t.reselect), ui.NewEntry(), widget.NewSelect(append([]string{locale.T("As the project")}, station.A4.Choices()...), nil)
	edit := func(change func(d *station.Document)) {
		t.change(func(p *station.Project) {
			// The default set becomes the project's own once it is changed.
			documents := slices.Clone(sheets.Documents(*p))
			before := documents[chooser.SelectedIndex()]
			if change(&documents[chooser.SelectedIndex()]); !reflect.DeepEqual(before, documents[chooser.SelectedIndex()]) {
				p.Documents = documents
			}
		})
	}
	title.OnLeft = func() { edit(func(d *station.Document) { d.Title = title.Text }) }
	title.OnSubmitted = func(string) { title.OnLeft() }
	paper.OnChanged = func(string) {
		edit(func(d *station.Document) {
			d.Paper = station.Paper(append([]string{""}, station.A4.Choices()...)[paper.SelectedIndex()])
		})
	}
	code := newCodeBoxes(func(text string) { edit(func(d *station.Document) { d.Code = text }) })
	parts := newChecklist(sheets.Parts(), func(chosen []string) { edit(func(d *station.Document) { d.Tables = chosen }) })
	remove := ui.Button("Delete", func() {
		t.change(func(p *station.Project) {
			p.Documents = slices.Delete(slices.Clone(sheets.Documents(*p)), chooser.SelectedIndex(), chooser.SelectedIndex()+1)
		})
	})
	t.fillers = append(t.fillers, func(p station.Project) {
		documents := sheets.Documents(p)
		document := documents[picker(chooser, documentNames(documents))]
		title.Fill(document.Title)
		paper.SetSelectedIndex(1 + slices.Index(station.A4.Choices(), string(document.Paper)))
		code.set(document.Code)
		parts.set(document.Tables)
		enable(remove, len(documents) > 1)
	})
	add := ui.Button("Add a document", func() { t.change(func(p *station.Project) { p.Documents = sheets.WithNewDocument(*p) }) })
	return []fyne.CanvasObject{
		container.NewBorder(nil, nil, nil, container.NewHBox(add, remove), chooser),
		labelled("Sheet title", title), labelled("Paper", paper), code.content, parts.content,
	}
}

// shortTitles stand for the long ones of the default set. Like them, they are Italian.
var shortTitles = map[string]string{"aspetti": "Aspetto segnali", "incompatibilita": "Incompatibilità", "itinerari": "Itinerari", "piano": "Piano schematico"}

func documentNames(documents []station.Document) (names []string) {
	standard := sheets.Documents(station.Project{})
	for i, document := range documents {
		name := cmp.Or(document.Title, locale.T("Untitled document"))
		if slices.ContainsFunc(standard, func(d station.Document) bool { return d.ID == document.ID && d.Title == document.Title }) {
			name = cmp.Or(shortTitles[document.ID], name)
		}
		names = append(names, message.Number(i+1)+". "+name)
	}
	return names
}

func (t *deliveryTab) printingPage() []fyne.CanvasObject {
	since, none := widget.NewSelect(nil, nil), locale.T("No marks")
	since.OnChanged = func(string) {
		t.change(func(p *station.Project) {
			p.Sheets.Since = append([]string{""}, since.Options[1:]...)[max(0, since.SelectedIndex())]
		})
	}
	blank := newChecklist(sheets.Parts()[1:], func(chosen []string) { t.change(func(p *station.Project) { p.Sheets.ProMemoria = chosen }) })
	t.fillers = append(t.fillers, func(p station.Project) {
		since.SetOptions(append([]string{none}, projects.Issued(p)...))
		since.SetSelectedIndex(1 + slices.Index(projects.Issued(p), p.Sheets.Since))
		blank.set(p.Sheets.ProMemoria)
	})
	return []fyne.CanvasObject{
		t.formOf(station.KindSheets, "pro_memoria", "since"), labelled("Mark changes since", since),
		ui.Paragraph(locale.T("Tables to print without their rows, marked p.m.:")), blank.content,
		ui.Paragraph(locale.T("To print a note under a table, use Add note in the Tables tab.")),
	}
}
