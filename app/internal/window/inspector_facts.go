package window

import (
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// showFacts lists what the design says of the object in the form. While that is pending, it says nothing.
func (n *inspector) showFacts() {
	n.facts.Objects = nil
	if d, objects := n.w.session.Current(), n.form.shown; d != nil && len(objects) == 1 {
		switch i := objects[0].Index; objects[0].Kind {
		case station.KindSignal:
			n.addEquipment(d, station.SignalIndex(i))
		case station.KindPoints:
			n.addLegs(d, d.Project.Points[i])
		case station.KindTrack:
			n.addLengths(d, station.TrackIndex(i))
		case station.KindOverride:
			n.addCell(d, d.Project.Overrides[i])
		case station.KindNote:
			n.addCell(d, d.Project.Notes[i].Cell())
		case station.KindRemark:
			n.addStamp(d.Project.Remarks[i].Stamp())
			n.addCell(d, d.Project.Remarks[i].Cell())
		case station.KindReview:
			n.addMark(d.Project.Reviews[i])
		case station.KindProject:
			n.facts.Add(note(locale.T("Click an object on the plan to edit it here. The list above has the rules, the timers and all else that is not drawn.")))
		default:
		}
		n.addRoutes(d, objects)
	}
	n.content.Refresh()
}

func (n *inspector) addHeading(text string) {
	heading := ui.Caption(text)
	heading.Importance, heading.TextStyle.Bold = widget.MediumImportance, true
	n.facts.Objects = append(n.facts.Objects, widget.NewSeparator(), heading)
}

// addFact leaves out a fact with no value.
func (n *inspector) addFact(label message.Template, value string) {
	if value != "" {
		text := note(value)
		text.Importance, text.Alignment = widget.MediumImportance, fyne.TextAlignTrailing
		n.facts.Objects = append(n.facts.Objects, container.NewBorder(nil, nil, ui.Caption(locale.T(label)), nil, text))
	}
}

func (n *inspector) addMark(mark station.Review) {
	n.addFact("Verdict", valueName(string(mark.Verdict)))
	n.addFact("Comment", mark.Comment)
	n.addStamp(mark.Stamp())
	n.facts.Add(note(locale.T("A mark is signed, so it is changed only in the Review tab.")))
}

func (n *inspector) addStamp(by station.Stamp) {
	n.addFact("Author", by.Author)
	n.addFact("Date", by.Date)
	n.addFact("Revision", by.Revision)
}

func (n *inspector) addEquipment(d *derive.Design, s station.SignalIndex) {
	if d.HasRole(s, station.Shunt) {
		return
	}
	carried := d.EquipmentOf(s)
	var lights []string
	for _, light := range carried.Lights {
		lights = append(lights, string(light.Text()))
	}
	unlessNothing := func(value string) string { return valueName(strings.TrimPrefix(value, station.Nothing)) }
	n.addHeading(locale.T("It carries"))
	n.addFact("Lights, from the top", strings.Join(lights, "\n"))
	n.addFact("Rappel or triangle", unlessNothing(string(carried.SpeedSign)))
	n.addFact("Calling-on signal", unlessNothing(string(carried.CallingOn)))
	n.addFact("Direction indicator", carried.Indicator)
	n.addFact("Letters", station.JoinNames(carried.Letters, ", "))
	n.addFact("Plates", strings.Join(carried.Plates, ", "))
}

func (n *inspector) addLegs(d *derive.Design, points station.Points) {
	n.addHeading(locale.T("Where its legs lead"))
	n.addFact("Toe", locale.Say(nextAlong(d, points.Node, points.Toe)))
	n.addFact("Normal leg", locale.Say(nextAlong(d, points.Node, points.Normal)))
	n.addFact("Reverse leg", locale.Say(nextAlong(d, points.Node, points.Reverse)))
}

// nextAlong names the first points or section that are met from a node, by way of a neighbour.
func nextAlong(d *derive.Design, from, toward station.NodeID) message.Message {
	start, _ := d.FindNode(from) // A sound design has both nodes, and a track between them.
	out := d.Nodes[start].Out
	step := out[slices.IndexFunc(out, func(s station.Step) bool { return d.Nodes[d.End(s)].ID == toward })]
	section := d.Project.Tracks[step.Track()].Section
	for {
		track, node := station.Ref{Kind: station.KindTrack, Index: int(step.Track())}, d.Nodes[d.End(step)]
		switch {
		case d.Project.Tracks[track.Index].Section != section:
			return d.Project.Describe(track)
		case node.Points != station.None:
			return d.Project.Describe(station.Ref{Kind: station.KindPoints, Index: int(node.Points)})
		case len(node.Out) == 1:
			return message.New("end of track")
		case len(node.Out) > 2:
			return message.New("Crossing")
		}
		step = node.Out[1-slices.Index(node.Out, step.Back())]
	}
}

func (n *inspector) addLengths(d *derive.Design, t station.TrackIndex) {
	n.addHeading(locale.T("Lengths"))
	n.addFact("This track", locale.Say(d.Distance(station.Forward(t)).Message()))
	if s, found := d.FindSection(d.Project.Tracks[t].Section); found {
		if useful, isBerth := d.BerthLength(s); isBerth {
			n.addFact("Useful length", locale.Say(useful.Message()))
		}
	}
}

func (n *inspector) addCell(d *derive.Design, cell station.Override) {
	if slices.Contains(derive.TableNames(), table.Name(cell.Table)) {
		n.facts.Objects = append(n.facts.Objects, note(station.TableInWords(cell.Table)), ui.Link(locale.T("Show in the tables"), func() {
			if at, err := d.Locate(cell); err == nil {
				n.w.ShowCell(at)
			} else {
				n.w.showTable(table.Name(cell.Table))
			}
		}))
	}
}

// addRoutes links to the row of each route that the objects have a share in, and lights the route under the pointer.
func (n *inspector) addRoutes(d *derive.Design, objects []station.Ref) {
	const mostLinks = 18
	w, c := n.w, concerning(d, d.Project, objects)
	if c == nil {
		return
	}
	routes := slices.DeleteFunc(slices.Sorted(maps.Keys(c.routes)), func(r derive.RouteIndex) bool { return !c.routes[r] })
	var links []fyne.CanvasObject
	for _, r := range routes[:min(mostLinks, len(routes))] {
		link := ui.Link(d.Routes[r].Label, func() { w.ShowCell(d.RouteCell(r)) })
		link.OnHover = func(over bool) {
			shapes := w.session.Highlights()
			if over && d == w.session.Current() {
				shapes = append(w.session.Plan().LightRoute(&d.Routes[r]), shapes...)
			}
			w.plan.drawing.Light(shapes)
		}
		links = append(links, link)
	}
	if len(routes) > mostLinks {
		links = append(links, ui.Link("…", func() { w.showTable(table.Itinerari) }))
	}
	if len(routes) > 0 {
		n.addHeading(locale.T("Routes") + " (" + message.Number(len(routes)) + ")")
		n.facts.Add(ui.Flow(inspectorRoom, links...))
	}
	n.addHeading(locale.T("Its rows in the tables"))
	tableLink := func(label message.Template, name table.Name) *ui.FlatButton {
		return ui.Link(locale.T(label), func() { w.showTable(name) })
	}
	other := tableLink("Points locking", table.Immobilizzazione)
	if objects[0].Kind == station.KindSignal {
		other = tableLink("Aspects", table.Aspetti)
	}
	n.facts.Add(ui.Flow(inspectorRoom, tableLink("Conditions", table.Itinerari), other))
}
