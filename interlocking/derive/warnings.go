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
	for i, column := range d.Project.Columns {
		if d.Table(table.Name(column.Table)) == nil {
			d.report(station.StaleOverride, station.Ref{Kind: station.KindColumn, Index: i},
				message.New(`there is no table "{1}"`, column.Table), message.New("correct it or remove it"))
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
