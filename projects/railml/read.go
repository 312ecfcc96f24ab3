// Package railml imports railML 2 and 3, and exports railML 3.2.
package railml

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/internal/network"
	"itinera/projects/internal/xmltree"
)

type element = xmltree.Element

// register begins the designators that carry the project's keys for which railML has no place.
const register = "_Itinera."

// reader holds what both versions need.
type reader struct {
	network.Network
	root *element
	// positions holds the drawing, by the id of what is drawn.
	positions map[string]*station.Point
	seen      map[string]bool
}

// Import makes a project of a railML file. It takes the name if the file names no single station.
func Import(ctx context.Context, data []byte, name string) (projects.Imported, error) {
	root, err := xmltree.Parse(data)
	if err != nil {
		return projects.Imported{}, err
	}
	r := &reader{root: root, positions: map[string]*station.Point{}, seen: map[string]bool{}}
	places := slices.Concat(slices.Collect(root.All("ocp")), slices.Collect(root.All("operationalPoint")))
	if r.Name = name; len(places) == 1 {
		place := r.object(places[0])
		r.Name, r.Rules = cmp.Or(place.Name, name), place.Values
	}
	switch {
	case root.First("netElement") != nil:
		r.readVersion3()
	case root.First("trackTopology") != nil:
		r.readVersion2()
	default:
		return projects.Imported{}, message.New("this is not railML with tracks: it has no trackTopology and no netElement")
	}
	r.noteUnread()
	return r.Build(ctx)
}

func (r *reader) object(e *element) network.Object {
	o := network.Object{ID: e.Get("id"), Name: e.Get("name"), Order: len(r.seen)}
	for _, child := range e.Children {
		if key, ours := strings.CutPrefix(child.Get("register"), register); ours {
			r.FromProject = true
			o.Values = append(o.Values, network.Value{Key: key, Text: child.Get("entry")})
		} else if child.Name == "name" || child.Name == "objectName" || child.Name == "assetName" {
			o.Name = cmp.Or(o.Name, child.Get("name"))
		}
	}
	if o.ID != "" && r.seen[o.ID] {
		r.Note("repaired: ids that stand more than once were told apart: {1}", o.ID)
	}
	r.seen[o.ID] = true
	return o
}

// point reads a place in a visualization, whose y runs downward.
func point(e *element) *station.Point {
	x, hasX := e.Number("x")
	y, hasY := e.Number("y")
	if !hasX || !hasY {
		return nil
	}
	return &station.Point{X: x, Y: 0 - y}
}

// turn spells a course as network.Tip orders legs.
func turn(course string) float64 { return map[string]float64{"left": 1, "right": -1}[course] }

var roles = map[string]station.Role{
	"home": station.Home, "entry": station.Home, "exit": station.Starter, "intermediate": station.Intermediate, "group": station.Starter,
	"block": station.Block, "blocking": station.Block, "distant": station.Distant, "shunting": station.Shunt,
	"other:common": station.Common, "other:limit": station.Limit,
}

// asSignal gives a spot its role, and reports whether the interlocking has a use for it.
func (r *reader) asSignal(spot *network.Spot, function, direction string, isMain bool) bool {
	role, known := roles[function]
	spot.Kind, spot.Role, spot.Backward = network.Signal, role, direction == "down" || direction == "reverse"
	switch {
	case function == "other:end" || function == "intermediateStop":
		spot.Kind = network.EndMarker
	case !known && !isMain:
		r.Note("left out, as they are not main, distant or shunting signals: {1}", spot.Label())
		return false
	case !spot.Backward && direction != "up" && direction != "normal":
		r.Note("guessed to face along their track: signals {1}", spot.Label())
	}
	return true
}

// used lists the elements whose lists the readers take, or that hold nothing of the railway.
var used = strings.Fields(`switch crossing signal trainDetector trackCircuitBorder derailer levelCrossing connection track ocp route area
	switchIS signalIS trainDetectionElement derailerIS levelCrossingIS bufferStop border operationalPoint signalIL switchIL derailerIL tvdSection`)

// noteUnread counts the kinds of object that a project has no place for.
func (r *reader) noteUnread() {
	var kinds []string
	counts := map[string]int{}
	for _, part := range []string{"trackElements", "ocsElements", "functionalInfrastructure", "assetsForInterlocking", "assetsForIL"} {
		for lists := range r.root.All(part) {
			for _, list := range lists.Children {
				for _, e := range list.Children {
					if counts[e.Name]++; counts[e.Name] == 1 && !slices.Contains(used, e.Name) {
						kinds = append(kinds, e.Name)
					}
				}
			}
		}
	}
	for _, kind := range kinds {
		r.Note("left out, as a project has no place for them: {1}", fmt.Sprintf("%d %s", counts[kind], kind))
	}
}

// spareMainTracks lets trains onto a siding that has a main signal.
func spareMainTracks(edge *network.Edge) {
	edge.Shunting = edge.Shunting && !slices.ContainsFunc(edge.Spots, func(s network.Spot) bool {
		return s.Kind == network.Signal && s.Role != station.Shunt
	})
}
