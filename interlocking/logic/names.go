package logic

import (
	"strconv"
	"strings"

	"itinera/interlocking/station"
)

// Owner is the object among whose equations a variable stands.
type Owner struct {
	Noun    Noun
	Subject int32
}

// OwnerOf returns a variable's owner. A command's acceptance and a timer's expiry go with what they serve.
func (l *Logic) OwnerOf(v Var) Owner {
	variable := &l.Variables[v]
	if variable.Role == Accepted || variable.Role == TimerDue {
		variable = &l.Variables[variable.Subject]
	}
	return Owner{variable.Role.Noun(), variable.Subject}
}

// SubjectName is the name of what a variable is about.
func (l *Logic) SubjectName(v Var) string {
	d, subject := l.Design, l.Variables[v].Subject
	switch l.Variables[v].Role.Noun() {
	case AboutSection:
		return string(d.Sections[subject].ID)
	case AboutRoute:
		return d.Routes[subject].Label
	case AboutPoints:
		return string(d.Groups[subject].ID)
	case AboutSignal:
		return string(d.Signal(station.SignalIndex(subject)).ID)
	case AboutLine:
		return d.Lines[subject].Names[0]
	case AboutTrolley:
		return d.Trolleys[subject].Name
	case AboutZone:
		return string(d.Project.Zones[subject].ID)
	case AboutKey:
		return string(d.Keys[subject].ID)
	case AboutCrossing:
		return string(d.Project.LevelCrossings[subject].ID)
	case AboutStation:
		return d.Stations[subject].Label()
	default:
		return ""
	}
}

// Objects lists the objects on the plan that a variable is about.
func (l *Logic) Objects(v Var) []station.Ref {
	d, subject := l.Design, l.Variables[v].Subject
	var refs []station.Ref
	add := func(kind station.Kind, index int32) { refs = append(refs, station.Ref{Kind: kind, Index: int(index)}) }
	switch l.Variables[v].Role.Noun() {
	case AboutSection:
		for _, track := range d.Sections[subject].Tracks {
			add(station.KindTrack, int32(track))
		}
	case AboutRoute:
		add(station.KindSignal, int32(d.Routes[subject].From))
	case AboutTrolley:
		add(station.KindSignal, int32(d.Trolleys[subject].From))
	case AboutZone:
		add(station.KindZone, subject)
	case AboutCrossing:
		add(station.KindLevelCrossing, subject)
	case AboutKey:
		if int(subject) < len(d.Project.Keys) {
			add(station.KindKey, subject)
		}
	case AboutSignal:
		add(station.KindSignal, subject)
	case AboutPoints:
		for _, n := range d.Groups[subject].Nodes {
			if node := d.Nodes[n]; node.Points != station.None {
				add(station.KindPoints, int32(node.Points))
			} else {
				add(station.KindDerailer, int32(node.Derailer))
			}
		}
	case AboutLine:
		for _, step := range d.Lines[subject].Steps {
			add(station.KindTrack, int32(step.Track()))
		}
	}
	return refs
}

// Name names a variable, as in "route[01-04].holds[12]".
func (l *Logic) Name(v Var) string {
	variable := l.Variables[v]
	noun, what, ok := strings.Cut(string(variable.Role), " ")
	switch {
	case v == 0:
		return "false"
	case !ok:
		return l.Name(Var(variable.Subject)) + "." + noun
	}
	name := noun + "[" + l.SubjectName(v) + "]." + what
	switch variable.Role {
	case RouteHoldsSection:
		return name + "[" + string(l.Design.Sections[variable.Detail].ID) + "]"
	case PointsThrowAsked, PointsForceAsked, PointsHeld, PointsDetected:
		return name + "[" + station.Position(variable.Detail).String() + "]"
	case SignalOutlook, SignalRule, SignalShows, LineNeighbour, LineAsked, LineDirection, LineTurnAsked,
		SectionFeed, SectionCodeLimit, StationMode, StationMode + "-asked":
		return name + "[" + strconv.Itoa(int(variable.Detail)) + "]"
	default:
		return name
	}
}
