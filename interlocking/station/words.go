package station

import (
	"strings"

	"itinera/interlocking/message"
)

// This file words what the project's file knows by an id or a key, for those who see only the drawing.

var settingsInWords = map[Kind]message.Template{
	KindRules: "rules", KindTimers: "timers", KindSiting: "siting figures", KindEquipment: "equipment", KindCodes: "codes",
	KindDrawing: "drawing", KindSheets: "printing", KindTitle: "title block", KindLogo: "logo", KindRouteName: "issued route name",
}

func (n Node) inWords() message.Message {
	if n.Chainage != nil {
		return message.Compose("track at km {1}", message.Decimal(n.Chainage.String()))
	}
	return message.New("a place on the track")
}

func (t Track) inWords() message.Message {
	if t.Section == "" {
		return message.New("undetected track")
	}
	return message.New("track in section {1}", string(t.Section))
}

var marksInWords = map[MarkKind]message.Template{Text: "Text", Platform: "Platform", Building: "Building", ShuntingLimit: "Shunting limit"}

func (m Mark) inWords() message.Message {
	return message.Join(" ", message.New(marksInWords[m.Kind]), message.Literal(m.Text))
}

func (d Document) inWords(index int) message.Message {
	if d.Title == "" {
		return message.New("document {1}", named(d.Code, index))
	}
	return message.New("document {1}", "“"+d.Title+"”")
}

// TableInWords spells the name by which a project knows a table. Like the table, it is Italian.
func TableInWords(name string) string {
	words := strings.NewReplacer("-", " ", "normalita", "normalità").Replace(name)
	return strings.ToUpper(words[:min(1, len(words))]) + words[min(1, len(words)):]
}

// DescribeTable names a table in a sentence.
func DescribeTable(name string) message.Message {
	return message.Either(message.Literal(name), message.Literal("“"+TableInWords(name)+"”"))
}

// DescribeRow words a row's key, which in the table of aspects is routes and then what their signals show.
func DescribeRow(key string) message.Message {
	routes, aspects, shows := strings.Cut(key, " = ")
	if !shows {
		return message.Literal(key)
	}
	return message.Either(message.Literal(key), message.New("{1} showing {2}", routes, aspects))
}

// DescribeNode names a node by its id, or else by what stands at it.
func (g *Graph) DescribeNode(n NodeIndex) message.Message {
	node := g.Nodes[n]
	words := message.New("a place on the track")
	switch {
	case node.Points != None:
		words = g.Project.Describe(Ref{KindPoints, int(node.Points)})
	case node.Line != None:
		words = g.Project.Describe(Ref{KindLine, int(node.Line)})
	case len(node.Out) == 1:
		words = message.Compose("the buffer stop of {1}", g.Project.Tracks[node.Out[0].Track()].inWords())
	case g.IsJoint(n):
		words = jointInWords(g.Project.Tracks[node.Out[0].Track()].Section, g.Project.Tracks[node.Out[1].Track()].Section)
	case len(node.Out) > 1:
		words = g.Project.Tracks[node.Out[0].Track()].inWords()
	}
	return message.Either(message.New(`node "{1}"`, string(node.ID)), words)
}

func jointInWords(one, other SectionID) message.Message {
	if one == "" || other == "" {
		return message.New("joint of {1}", string(one+other))
	}
	return message.New("joint between {1} and {2}", string(one), string(other))
}

// Describe is Project.Describe, but knows what stands at a node.
func (g *Graph) Describe(ref Ref) message.Message {
	if ref.Kind == KindNode {
		if n, placed := g.FindNode(g.Project.Nodes[ref.Index].ID); placed {
			return g.DescribeNode(n)
		}
	}
	return g.Project.Describe(ref)
}

// DescribeTrack tells a track from the others of its section by what stands at its ends.
func (g *Graph) DescribeTrack(t TrackIndex) message.Message {
	track, step := g.Project.Describe(Ref{KindTrack, int(t)}), Forward(t)
	return message.Either(track, message.Compose("{1} (from {2} to {3})", track, g.describeEnd(step.Back()), g.describeEnd(step)))
}

// describeEnd names the node that a step leads to, by a signal if one stands there.
func (g *Graph) describeEnd(step Step) message.Message {
	end := g.Nodes[g.End(step)]
	for _, out := range end.Out {
		spot := g.Governing(out)
		for _, s := range []SignalIndex{spot.Main, spot.Shunt, spot.Distant} {
			if s != None {
				return g.Project.Describe(Ref{KindSignal, int(s)})
			}
		}
	}
	switch {
	case end.Derailer != None:
		return g.Project.Describe(Ref{KindDerailer, int(end.Derailer)})
	case len(end.Out) == 2 && !g.IsJoint(g.End(step)):
		return message.New("a bend")
	default:
		return g.DescribeNode(g.End(step))
	}
}

func (r Review) subject(index int) message.Message {
	switch {
	case r.Row != "":
		return message.Join(" ", DescribeTable(r.Table), DescribeRow(r.Row))
	case r.Part == ThePlan:
		return message.New("plan")
	case r.Part == TheTitleBlock:
		return message.New("title block")
	case r.Part == TheRules:
		return message.New("rules")
	default:
		return message.Literal(named(r.Route, index))
	}
}
