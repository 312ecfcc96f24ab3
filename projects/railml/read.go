// Package railml imports railML 2 and 3, and exports railML 3.2.
package railml

import (
	"cmp"
	"context"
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
	// entries and exits hold the ids at which the file's routes begin and end.
	entries, exits map[string]bool
	// limits holds the ids that bound the file's sections.
	limits map[string]bool
}

// Import makes a project of a railML file. It takes the name if the file names no single station.
func Import(ctx context.Context, data []byte, name string) (projects.Imported, error) {
	root, err := xmltree.Parse(data)
	if err != nil {
		return projects.Imported{}, err
	}
	r := &reader{root: root, positions: map[string]*station.Point{}, seen: map[string]bool{}, entries: map[string]bool{}, exits: map[string]bool{}, limits: map[string]bool{}}
	for _, id := range refs(root, "hasDemarcatingTraindetector", "isLimitedBy") {
		r.limits[id] = true
	}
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
	code := e.Get("code")
	for _, child := range e.Children {
		if key, ours := strings.CutPrefix(child.Get("register"), register); ours {
			r.FromProject = true
			o.Values = append(o.Values, network.Value{Key: key, Text: child.Get("entry")})
		} else if child.Name == "name" || child.Name == "objectName" || child.Name == "assetName" {
			o.Name = cmp.Or(o.Name, child.Get("name"))
		} else if child.Name == "designator" {
			code = cmp.Or(code, child.Get("entry"))
		}
	}
	o.Name = cmp.Or(o.Name, code)
	if o.ID != "" && r.seen[o.ID] {
		r.Mention("repaired: ids that stand more than once were told apart: {1}", o.ID)
	}
	r.seen[o.ID] = true
	return o
}

func (r *reader) addRoute(route network.Route) {
	r.Routes, r.entries[route.Entry], r.exits[route.Exit] = append(r.Routes, route), true, true
}

// byID gives the elements of a name that have an id.
func byID(root *element, name string) map[string]*element {
	found := map[string]*element{}
	for e := range root.All(name) {
		if id := e.Get("id"); id != "" {
			found[id] = e
		}
	}
	return found
}

// isWithdrawn reports whether a detector or a derailer is out of use, and so protects nothing. A level crossing is always kept.
func (r *reader) isWithdrawn(spot network.Spot, outOfUse bool) bool {
	if !outOfUse || spot.Kind != network.Joint && spot.Kind != network.Derailer {
		return false
	}
	if r.limits[spot.ID] {
		r.Warn("kept though out of use, as a section of the file ends there: detectors {1}", spot.Label())
		return false
	}
	r.Warn("left out, as they are out of use: detectors and derailers {1}", spot.Label())
	return true
}

func (r *reader) noteNoBarriers(spot network.Spot) {
	r.Warn("given barriers, though the file has none: level crossings {1}", spot.Label())
}

// bothLegsCurved is the type of points whose legs curve away from each other.
const bothLegsCurved = "outsideCurvedSwitch"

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

// lower returns the lower of two speeds. A speed of 0 is unknown, and the other then counts.
func lower(a, b float64) float64 {
	if a <= 0 || b <= 0 {
		return max(a, b, 0)
	}
	return min(a, b)
}

// isOutOfUse reports whether a state bars the use of an object. What is only planned is what a designer works on.
func isOutOfUse(state string) bool {
	return slices.Contains([]string{"disabled", "closed", "withdrawn", "dismantled"}, state)
}

// take gives an object a key of the project, if an attribute has a positive number for it.
func take(o *network.Object, key string, e *element, attribute string) {
	if n, _ := e.Number(attribute); n > 0 {
		o.Values = append(o.Values, network.Value{Key: key, Text: number(n)})
	}
}

// spareMainTracks lets trains onto a siding that has a main signal.
func spareMainTracks(edge *network.Edge) {
	edge.Shunting = edge.Shunting && !slices.ContainsFunc(edge.Spots, func(s network.Spot) bool {
		return s.Kind == network.Signal && s.Role != station.Shunt
	})
}
