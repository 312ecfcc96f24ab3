package window

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"itinera/app/internal/ui"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/plan"
)

// scene is a view or a dialog, and the way to it from the Plan tab of the specimen.
type scene struct {
	name string
	open func(u *user)
}

// catalogue has a line for every view and dialog. Each is read for internal names and for clipped text,
// in both languages, and can be painted: see TestEveryViewReadsPlainlyAndFits.
var catalogue = []scene{
	{"plan", func(*user) {}},
	{"welcome", (*user).showWelcome},
	{"findings", func(u *user) { u.plan.toggleFindings() }},
	{"accept-warning", func(u *user) { u.pickFinding(station.AssumedLength); u.tap("Accept…") }},
	{"one-sided", func(u *user) { u.pickFinding(station.OneSided) }},
	{"chainages-refused", func(u *user) { u.command("Chainages"); u.pasteText("S01\t12+3\nnowhere\t1+000") }},
	{"signal", func(u *user) { u.selectFirst(station.KindSignal); u.tap("Change its equipment") }},
	{"points", func(u *user) { u.selectFirst(station.KindPoints) }},
	{"track", func(u *user) { u.selectFirst(station.KindTrack) }},
	{"node", func(u *user) { u.selectFirst(station.KindNode) }},
	{"line", func(u *user) { u.selectFirst(station.KindLine) }},
	{"override", func(u *user) { u.selectFirst(station.KindOverride) }},
	{"rules", func(u *user) { u.command("Rules") }},
	{"timers", func(u *user) { u.command("Timers") }},
	{"siting", func(u *user) { u.command("Siting") }},
	{"equipment", func(u *user) { u.command("Equipment") }},
	{"codes", func(u *user) { u.command("Codes") }},
	{"drawing", func(u *user) { u.command("Drawing") }},
	{"plan-menu", func(u *user) { u.rightClick(u.plan.drawing.View, u.pointsOnPlan()) }},
	{"renumber", func(u *user) { u.selectFirst(station.KindPoints); u.command("Renumber…") }},
	{"text", func(u *user) { u.plan.AskText(func(string) {}) }},
	{"comment", func(u *user) { u.command("Add a comment…") }},
	{"reattach", func(u *user) { u.command("Attach lapsed edits again…") }},
	{"reattach-no-heir", func(u *user) { u.command("Attach lapsed edits again…"); u.tap("Skip it") }},
	{"file-menu", func(u *user) { u.dropMenu("File") }},
	{"edit-menu", func(u *user) { u.dropMenu("Edit") }},
	{"design-menu", func(u *user) { u.dropMenu("Design") }},
	{"station-menu", func(u *user) { u.dropMenu("Station") }},
	{"view-menu", func(u *user) { u.dropMenu("View") }},
	{"layers", func(u *user) { test.Tap(u.layersButton()) }},
	{"palette", (*user).showCommands},

	{"routes", func(u *user) { u.tap("Routes"); u.routes.RevealRoute("01-04") }},

	{"tables", func(u *user) { u.clickCell(table.ArriviTreno, "01-03", "Convergenti") }},
	{"tables-of-selection", func(u *user) { u.selectFirst(station.KindPoints); u.showTable(table.Itinerari) }},
	{"tables-matrix", func(u *user) { u.showTable("") }},
	{"table-menu", func(u *user) { u.clickOpposite(); u.tap("Add to the table") }},
	{"cell-menu", func(u *user) { u.clickOpposite(); u.rightClickCursor() }},
	{"protection-taken", func(u *user) { u.clickOpposite(); u.press(fyne.KeyDelete) }},
	{"paste-refused", func(u *user) { u.clickOpposite(); u.pasteText("nowhere\nnor here") }},
	{"why-not", func(u *user) { u.clickOpposite(); u.tap("Why not…"); u.answer("99-99") }},
	{"suppress", func(u *user) { u.clickOpposite(); u.tap("Suppress route…") }},
	{"add-note", func(u *user) { u.clickOpposite(); u.tables.addNote() }},
	{"add-column", func(u *user) { u.clickOpposite(); u.tables.addColumn() }},
	{"add-aspect-rows", func(u *user) { u.clickOpposite(); u.tables.addAspectRows() }},
	{"give-reason", func(u *user) { u.clickOpposite(); u.tables.giveReason(nil) }},
	{"filter-column", func(u *user) { u.clickOpposite(); u.tables.askColumnFilter(1) }},

	{"simulation", func(u *user) { u.run("01-04", "wait 10", "02-04") }},
	{"alarms", func(u *user) { u.run("01-04", "wait 10", "fail points 01", "wait 20") }},
	{"instructor", func(u *user) { u.run("fail points 01"); u.tap("Instructor") }},
	{"signal-menu", (*user).askAtStoppedSignal},
	{"prescriptions", func(u *user) { u.askAtStoppedSignal(); u.tap("Prescriptions…") }},
	{"prescriptions-given", func(u *user) { u.run("01-04", "wait 10", "fail points 01"); u.panel.Do("prescribe T1 01-04") }},
	{"emergency", func(u *user) {
		u.run("01-04", "wait 10", "fail points 01", "occupy II")
		u.fillEntry(locale.T("Route name, or any command"), "chiamata 01-04")
	}},
	{"timetable", func(u *user) { u.run(); u.tap("Timetable…") }},
	{"trains", func(u *user) { u.run("timetable 4 200 1", "wait 120"); u.tap("Trains and timers") }},

	{"review", (*user).showItemsToReview},
	{"register", func(u *user) { u.tap("Review"); u.tap("Register of comments") }},
	{"accept-listed", func(u *user) { u.showItemsToReview(); u.tap("Accept all listed…") }},
	{"review-report", func(u *user) { u.tap("Review"); u.tap("Export report…") }},

	{"proof", (*user).showProof},
	{"proof-of-lengths", func(u *user) { u.showProof(); u.tap("assumed lengths") }},
	{"accept-reservation", func(u *user) { u.showProof(); u.pickLine(opening(noLineSpeed)); u.tap("Accept…") }},
	{"acceptance", func(u *user) { u.verify("Acceptance test"); u.tap("Run the test"); u.awaitText("tests: {1}") }},
	{"audit", (*user).auditAnother},
	{"map-headings", (*user).auditStrangeHeading},
	{"compare", func(u *user) {
		u.verify("Compare")
		u.tap("With a revision")
		u.tap("A")
		u.awaitText("Changes against {1}: {2}. New work is red, and removed work yellow.")
	}},

	{"title-block", func(u *user) { u.deliver("Title block") }},
	{"revisions", func(u *user) { u.deliver("Revisions") }},
	{"documents", func(u *user) { u.deliver("Documents") }},
	{"printing", func(u *user) { u.deliver("Printing") }},
	{"issue", (*user).askToIssue},
	{"reprint", func(u *user) { u.command("Print an issued revision…") }},
	{"delete-issue", func(u *user) { u.deliver("Revisions"); u.tap("Delete") }},
	{"undo-issue", func(u *user) { u.session.Replace(editor.Issue(u.design(), "", "")); u.settle(); u.undo() }},
	{"export-set", func(u *user) { u.command("Export the document set…") }},

	{"new-station", func(u *user) { u.command("New…") }},
	{"open", func(u *user) { u.command("Open…") }},
	{"unreadable-file", func(u *user) { u.open(u.file("broken.toml", "format = 99")) }},
	{"syntax-error", func(u *user) { u.open(u.file("broken.toml", "name = [1 2")) }},
	{"progress", (*user).showProgress},
	{"long-error", func(u *user) { ui.Report(u, message.Literal(strings.Repeat("S01, S02, S03s, S04s\n", 80))) }},
	{"replace-file", func(u *user) { u.command("Save as…"); u.enter(u.file("other.toml", "")) }},
	{"import", (*user).importOwnExport},
	{"import-drawing", (*user).importDrawing},
	{"import-map", (*user).importMap},
	{"pdf-page", func(u *user) { u.askPage(underlay{path: "piano.pdf", pages: 3}); u.enter("4") }},
	{"merge-base", func(u *user) { u.mergeAnother(false, "Go on without it") }},
	{"merge-conflicts", func(u *user) { u.mergeAnother(true, "Continue") }},
	{"merge-summary", func(u *user) {
		u.mergeAnother(true, "Continue")
		u.tap("Theirs for the rest")
		u.tap("Continue")
		u.awaitText("Back to the conflicts")
	}},
	{"replies", (*user).takeOwnRegister},
	{"recovery", (*user).findAbandonedWork},
	{"failure", func(u *user) { u.Go(func() { panic("seeded") }); u.awaitText("Unexpected failure") }},
	{"quick-start", (*user).showQuickStart},
	{"about", func(u *user) { u.command("About Itinera") }},

	// These leave another project open, so the specimen has to be derived and proved again after each.
	{"chainages", func(u *user) { u.measureEveryNode(); u.command("Chainages") }},
	{"import-report", func(u *user) { u.importMap(); u.push(locale.T("Import")); u.showImportReport() }},
	{"audit-pdf", (*user).auditOwnPDF},
	{"review-lapsed", (*user).lapseMark},
	{"review-blamed", (*user).acceptBlamedRoute},
	{"change-card", (*user).insertBerth},
	{"change-details", func(u *user) { u.insertBerth(); u.tap("Details") }},
	{"save-changes", func(u *user) { u.insertBerth(); u.command("New…") }},
	{"file-changed", (*user).saveOverChangedFile},
	{"errors", func(u *user) { u.selectFirst(station.KindPoints); u.breakPoints(); u.plan.toggleFindings() }},
	{"accident", (*user).showAccident},
	{"accident-replayed", func(u *user) { u.showAccident(); u.tap("Play on the panel"); u.await(u.isRunning) }},
	{"two-stations", func(u *user) { u.openExampleAt("doppio-binario", planTabIndex); u.selectFirst(station.KindLineTrack) }},
	{"two-stations-panel", func(u *user) { u.openExampleAt("doppio-binario", planTabIndex); u.run() }},
}

const noLineSpeed message.Template = "The project gives no line speed: trains are taken to run at {1} km/h at most."

// specimen has something to say in every view: warnings, reservations, edits, lapsed ones, a comment, and changes since a revision.
func (u *user) specimen() station.Project {
	u.session.Start(editor.SingleLineStation(2).Project("Borgo San Giovanni"))
	d := u.design()
	lost := d.PinOverride(station.Override{Table: string(table.Itinerari), Row: "01-04", Column: "Velocità", Add: []string{"30"}, Reason: "Curva a valle degli scambi"})
	lost.Paths[0].Via = []station.Setting{"07 R"}
	u.session.Start(editor.Issue(d, "Emissione", "01/03/2026"))
	p := editor.RemarkOnObject(u.design().Project, station.Ref{Kind: station.KindSignal}, "Verificare la visibilità dalla curva")
	p.Rules.ExitZone, p.Rules.Braking, p.Timers.Release, p.Title.Code = new(station.Metres(10.5)), new(0.65), nil, "X"
	p.Rules.FlankSpace = false
	p.Signals = slices.DeleteFunc(slices.Clone(p.Signals), func(s station.Signal) bool { return s.Role == station.Distant })
	p.Tracks = slices.Clone(p.Tracks)
	p.Tracks[1].Length, p.Tracks[2].Length = nil, nil
	p.Overrides = []station.Override{
		{Table: string(table.ArriviTreno), Row: "01-03", Column: "Convergenti", Add: []string{"02-04"}, Reason: "Richiesto dal committente"},
		lost,
		{Table: string(table.Aspetti), Row: "09-09 = R/G, R", Column: "Avviso: aspetto", Add: []string{"G"}, Reason: "Come nel progetto precedente"},
	}
	return p
}

// command chooses a menu item by its English label.
func (u *user) command(label message.Template) {
	u.t.Helper()
	u.choose(locale.T(label))
}

// dropMenu shows a menu of the bar, which the tests' window does not paint.
func (u *user) dropMenu(label message.Template) {
	menus := u.MainMenu().Items
	widget.ShowPopUpMenuAtPosition(menus[slices.IndexFunc(menus, func(m *fyne.Menu) bool { return m.Label == locale.T(label) })], u.Canvas(), fyne.Position{})
}

// tap clicks the first text in sight that is a label, in the language in use.
func (u *user) tap(label message.Template) {
	u.t.Helper()
	for _, text := range u.look().texts {
		if text.words == capitalised(locale.T(label)) && text.inSight() {
			test.TapCanvas(u.Canvas(), text.box.centre())
			u.settle()
			return
		}
	}
	u.t.Fatalf("nothing in sight says %q", locale.T(label))
}

// opening returns what a template says before its first argument, in the language in use.
func opening(template message.Template) string {
	start, _, _ := strings.Cut(locale.T(template), "{")
	return start
}

// awaitText waits for a text that begins as a template does.
func (u *user) awaitText(template message.Template) {
	u.t.Helper()
	u.await(func() bool {
		return slices.ContainsFunc(u.look().words(), func(text string) bool { return strings.HasPrefix(text, opening(template)) })
	})
}

func (u *user) pasteText(text string) {
	u.app.Clipboard().SetContent(text)
	u.command("Paste")
}

// enter is answer in one stroke.
func (u *user) enter(text string) {
	u.pasteText(text)
	u.press(fyne.KeyReturn)
}

func (u *user) file(name, content string) string {
	path := filepath.Join(u.t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		u.t.Fatal(err)
	}
	return path
}

func (u *user) selectFirst(kind station.Kind) { u.session.Select([]station.Ref{{Kind: kind}}) }

func (u *user) pickFinding(fault station.Fault) {
	u.plan.toggleFindings()
	u.plan.findings.pick(slices.IndexFunc(u.session.Result().Findings, func(f station.Finding) bool { return f.Fault == fault }))
}

func (u *user) pointsOnPlan() plan.Point {
	n, _ := u.design().FindNode(u.session.Project().Points[0].Node)
	return u.session.Plan().Nodes[n]
}

func (u *user) clickOpposite() { u.clickCell(table.ArriviTreno, "01-03", "Opposto") }

func (u *user) rightClickCursor() {
	at, _ := u.tables.grid.Cursor()
	centre := u.tables.grid.CellArea(at).Centre()
	test.TapSecondaryAt(u.tables.grid, fyne.NewPos(float32(centre.X), float32(centre.Y)))
}

func (u *user) insertBerth() {
	berth := slices.IndexFunc(u.session.Project().Tracks, func(t station.Track) bool { return t.Section == "II" })
	u.session.Select([]station.Ref{{Kind: station.KindTrack, Index: berth}})
	u.command("Insert a berth")
}

func (u *user) measureEveryNode() {
	p := u.session.Project()
	p.Nodes = slices.Clone(p.Nodes)
	for i, node := range p.Nodes {
		p.Nodes[i].Chainage = new(station.Chainage(12000.5 + 20*node.At.X))
	}
	u.session.Replace(p)
}

func (u *user) breakPoints() {
	p := u.session.Project()
	p.Points = slices.Clone(p.Points)
	p.Points[0].Toe = p.Points[0].Normal
	u.session.Replace(p)
}

func (u *user) isRunning() bool { return u.panel.Journal() != nil }

// run starts the simulation afresh, gives it commands, and pauses it.
func (u *user) run(commands ...string) {
	u.t.Helper()
	u.tap("Simulation")
	u.panel.Play(nil, 1)
	u.await(u.isRunning)
	u.tap("Pause")
	for _, command := range commands {
		if _, err := u.design().FindRoute(command); err == nil {
			u.panel.Do("set " + command)
		} else if !u.panel.Do(command) {
			u.t.Fatalf("%s: %s", command, u.status.Text)
		}
	}
}

func (u *user) askAtStoppedSignal() {
	u.run("01-04", "wait 10", "fail points 01")
	shapes := plan.DrawDesign(u.design(), plan.Panel).ShapesOf(station.Ref{Kind: station.KindSignal, Index: int(u.signal("S01"))})
	u.rightClick(u.panel.View, shapes[len(shapes)-1].Bounds().Centre())
}

func (u *user) verify(page message.Template) {
	u.tap("Verification")
	u.tap(page)
}

func (u *user) showProof() {
	u.verify("Proof")
	u.awaitProof()
}

func (u *user) showAccident() {
	u.clickOpposite()
	u.press(fyne.KeyDelete)
	u.enter("Prova")
	u.showProof()
}

// auditAltered audits a copy of the table of arrivals, with one text in the place of another.
func (u *user) auditAltered(text, replacement string) {
	u.clickOpposite()
	u.tables.copyTable()
	u.app.Clipboard().SetContent(strings.Replace(u.app.Clipboard().Content(), text, replacement, 1))
	u.verify("Audit")
	u.tap("Paste a table")
}

func (u *user) auditAnother() {
	u.auditAltered("02-03 (21)", "02-04")
	u.awaitText("Differences in {1}: {2}")
}

func (u *user) deliver(page message.Template) {
	u.tap("Delivery")
	u.tap(page)
	u.await(func() bool { return len(u.delivery.preview.view.Scene().Still.Shapes) > 0 })
}

func (u *user) importOwnExport() {
	path := filepath.Join(u.t.TempDir(), "station.railml")
	if _, err := u.exporter("").Write(u.t.Context(), path); err != nil {
		u.t.Fatal(err)
	}
	u.open(path)
	u.awaitText("imported: {1} points, {2} {2|diamond|diamonds}, {3} {3|derailer|derailers}, {4} {4|signal|signals}, {5} {5|section|sections}")
}

func (u *user) findAbandonedWork() {
	save := session.Autosave{Path: "/progetti/linea-tirrenica/borgo-san-giovanni.toml", Time: time.Date(2026, 3, 2, 17, 5, 0, 0, time.Local), Project: string(projects.Write(u.session.Project()))}
	// No process has so high a number.
	if err := os.WriteFile(filepath.Join(u.recoveryFolder, "999999999.json"), must(json.Marshal(save)), 0o600); err != nil {
		u.t.Fatal(err)
	}
	u.offerRecovery()
}

func (u *user) saveOverChangedFile() {
	path := u.file("station.toml", "")
	if u.session.SaveAs(path) != nil || os.WriteFile(path, []byte("name = 'another'"), 0o600) != nil {
		u.t.Fatal("cannot write " + path)
	}
	u.command("Save")
}
