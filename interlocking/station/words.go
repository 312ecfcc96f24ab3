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
		return message.New("track at km {1}", n.Chainage.String())
	}
	return message.New("a place on the track")
}

func (t Track) inWords() message.Message {
	if t.Section == "" {
		return message.New("undetected track")
	}
	return message.New("track in section {1}", string(t.Section))
}

// DescribeTable words the name by which a project knows a table. Like the table, it is Italian.
func DescribeTable(name string) message.Message {
	words := strings.NewReplacer("-", " ", "normalita", "normalità").Replace(name)
	return message.Either(message.Literal(name), message.Literal("“"+strings.ToUpper(words[:min(1, len(words))])+words[min(1, len(words)):]+"”"))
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
	case len(node.Out) > 1:
		words = g.Project.Tracks[node.Out[0].Track()].inWords()
	}
	return message.Either(message.New(`node "{1}"`, string(node.ID)), words)
}
