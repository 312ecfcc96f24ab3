package editor

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// Spot is an object in the list of chainages.
type Spot struct {
	Object station.Ref
	// Name is the object's id. That of a joint is the sections that it parts, as in "10/11".
	Name string
	Node station.NodeID
	// Location is nil while it has no chainage.
	Location *station.Location
}

// Spots lists all that a chainage is given to, from left to right: signals, points, derailers and crossings,
// and the joints and ends that have none of those.
func Spots(p station.Project) []Spot {
	d := newDraft(p)
	g, _ := station.NewGraph(d.Project) // A project with errors has chainages too.
	var spots []Spot
	taken := map[station.NodeID]bool{}
	for site := range d.Sites() {
		n, placed := g.FindNode(site.Node)
		spot := Spot{Object: site.Object, Name: d.ID(site.Object), Node: site.Node}
		if at, known := g.Location(n); known {
			spot.Location = &at
		}
		if !placed || site.Object.Kind == station.KindNode && (taken[site.Node] || spot.Location == nil && !isLandmark(g, n)) {
			continue
		}
		if site.Object.Kind == station.KindNode {
			spot.Name = nodeName(g, n)
		}
		spots, taken[site.Node] = append(spots, spot), true
	}
	slices.SortStableFunc(spots, func(a, b Spot) int {
		here, there := d.place(a.Node), d.place(b.Node)
		return cmp.Or(cmp.Compare(here.X, there.X), cmp.Compare(there.Y, here.Y))
	})
	return spots
}

func isLandmark(g *station.Graph, n station.NodeIndex) bool {
	return len(g.Nodes[n].Out) == 1 || g.IsJoint(n) || g.LevelCrossingAt(n) != station.None
}

func nodeName(g *station.Graph, n station.NodeIndex) string {
	node := g.Nodes[n]
	if !g.IsJoint(n) {
		return string(node.ID)
	}
	section := func(leg int) string { return cmp.Or(string(g.Project.Tracks[node.Out[leg].Track()].Section), "-") }
	names := []string{section(0), section(1)}
	slices.SortFunc(names, station.CompareNames)
	return strings.Join(names, "/")
}

// ParseLocation reads a chainage as it is typed or pasted: "12+345,5", "~12+345" if it is assumed, or plain metres. Empty text is none.
func ParseLocation(text string) (*station.Location, error) {
	figure, assumed := strings.CutPrefix(strings.TrimSpace(text), station.AssumedMark)
	if figure == "" && !assumed {
		return nil, nil
	}
	chainage, ok := projects.ReadChainage(figure)
	if !ok {
		return nil, message.New(`"{1}" is no chainage: write it as 12+345`, text)
	}
	return &station.Location{Chainage: chainage, Assumed: assumed}, nil
}

// SetChainages gives each spot its Location. It is written on one object of the spot's node, and taken off the others.
func SetChainages(spots ...Spot) Edit {
	return func(p station.Project) (station.Project, error) {
		wanted := map[station.NodeID]*station.Location{}
		for _, spot := range spots {
			wanted[spot.Node] = spot.Location
		}
		return setChainages(p, wanted, station.Ref{}), nil
	}
}

// setChainages writes each chainage on the holder or, with none, on the first object of its node.
func setChainages(p station.Project, wanted map[station.NodeID]*station.Location, holder station.Ref) station.Project {
	d := newDraft(p)
	for site := range d.Sites() {
		at, concerned := wanted[site.Node]
		if !concerned {
			continue
		}
		*site.Chainage, *site.Assumed = nil, false
		if site.Kept.InMetres() {
			site.Kept.Extra = &station.Extra{Comments: site.Kept.Comments(), Fields: site.Kept.RawFields()}
		}
		if at != nil && (holder == station.Ref{} || holder == site.Object) {
			*site.Chainage, *site.Assumed, wanted[site.Node] = new(at.Chainage), at.Assumed, nil
		}
	}
	d.unmarkImpliedJoints()
	return d.Project
}

// FollowChainages takes away the typed lengths that the chainages can stand in for.
func FollowChainages(p station.Project) (station.Project, error) {
	bare := p
	bare.Tracks = slices.Clone(p.Tracks)
	for t := range bare.Tracks {
		bare.Tracks[t].Length, bare.Tracks[t].Assumed = nil, false
	}
	g, _ := station.NewGraph(bare) // A project with errors has lengths too.
	tracks, dropped := slices.Clone(p.Tracks), false
	for t, track := range tracks {
		if track.Length != nil && (g.IsMeasured(station.TrackIndex(t)) || track.Assumed && g.HasLength(station.TrackIndex(t))) {
			tracks[t], dropped = bare.Tracks[t], true
		}
	}
	if !dropped {
		return p, message.New("no typed length lies between two chainages")
	}
	p.Tracks = tracks
	return p, nil
}

// setChainageField is SetField for a chainage, which all the objects on a node share.
func setChainageField(p station.Project, ref station.Ref, text string) (station.Project, error) {
	at, err := ParseLocation(text)
	if err != nil {
		return p, err
	}
	// This drops a value of the file that could not be read.
	if p, err = projects.WithField(p, ref, "chainage", ""); err != nil {
		return p, err
	}
	for site := range p.Sites() {
		if site.Object == ref {
			if at != nil {
				at.Assumed = at.Assumed || *site.Assumed
			}
			return setChainages(p, map[station.NodeID]*station.Location{site.Node: at}, ref), nil
		}
	}
	return p, nil
}

// hasChainages reports whether any object has a chainage. A node's that was typed as plain metres does not count: it
// measures only the tracks at that node.
func (d *draft) hasChainages() bool {
	for site := range d.Sites() {
		if *site.Chainage != nil && (site.Object.Kind != station.KindNode || !site.Kept.InMetres()) {
			return true
		}
	}
	return false
}
