package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

func (d *deriver) warnOfLayout() {
	for i := range d.Routes {
		d.warnOfUndetectedTrack(&d.Routes[i])
		d.warnOfShortExitZone(&d.Routes[i])
	}
	for i, signal := range d.Project.Signals {
		s := station.SignalIndex(i)
		if signal.Role == station.Distant && d.signalWays[s].Target == FixedStop {
			d.report(station.IdleSignal, signalRef(s), message.New("it has no one main signal to announce, so it always shows G"),
				message.New("turn it, or move it before a main signal"))
		}
	}
}

// warnOfSheets reports the columns, notes and documents that name what is not there.
func (d *deriver) warnOfSheets() {
	check := func(object station.Ref, names ...string) {
		for _, name := range names {
			if d.Table(table.Name(name)) == nil && (name != station.PlanPart || object.Kind != station.KindDocument) {
				d.report(station.StaleOverride, object, message.New(`there is no table "{1}"`, name), message.New("correct it or remove it"))
			}
		}
	}
	for i, column := range d.Project.Columns {
		check(station.Ref{Kind: station.KindColumn, Index: i}, column.Table)
	}
	for i, document := range d.Project.Documents {
		check(station.Ref{Kind: station.KindDocument, Index: i}, document.Tables...)
	}
	check(station.Ref{Kind: station.KindSheets}, d.Project.Sheets.ProMemoria...)
	for i, note := range d.Project.Notes {
		if ref := (station.Ref{Kind: station.KindNote, Index: i}); note.Row == "" {
			check(ref, note.Table)
		} else if _, err := d.Locate(note.Cell()); err != nil {
			d.report(station.StaleOverride, ref, message.Compose("it no longer applies: {1}", message.From(err)), message.New("correct it or remove it"))
		}
	}
}

func (d *deriver) warnOfUndetectedTrack(r *Route) {
	if len(r.Sections) == 0 {
		d.report(station.UndetectedTrack, signalRef(r.From),
			message.New("route {1} runs over undetected track only, so its signal never clears", r.Label),
			message.New("give its tracks a section"))
		return
	}
	undetected := func(step station.Step) bool { return d.SectionOf(step.Track()) == station.None }
	path := r.Path
	// Shunting into a siding without detection is everyday practice.
	for !r.IsTrain() && r.Ending == AtBufferStop && undetected(path[len(path)-1]) && d.Nodes[d.Start(path[len(path)-1])].Points == station.None {
		path = path[:len(path)-1]
	}
	if !slices.ContainsFunc(path, undetected) {
		return
	}
	for _, step := range path {
		if undetected(step) {
			d.warnOnce(station.UndetectedTrack, station.Ref{Kind: station.KindTrack, Index: int(step.Track())},
				message.New("route {1} runs over this undetected track", r.Label), message.New("give the track a section"))
		}
	}
}

func (d *deriver) warnOfShortExitZone(r *Route) {
	if !r.IsTrain() || r.Ending != AtSignal || r.Exit.Length >= d.leastExitZone(r) {
		return
	}
	d.warnOnce(station.ShortExitZone, signalRef(r.To),
		message.New("the exit zone of route {1} is short: {2} m of {3} m", r.Label, message.Number(r.Exit.Length), message.Number(d.leastExitZone(r))),
		message.New("add detected track beyond the signal, or lower its exit_zone"))
}
