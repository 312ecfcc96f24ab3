package station

// Location returns the chainage of a node, whichever of the objects on it carries that.
func (g *Graph) Location(n NodeIndex) (Location, bool) {
	anchor, ok := g.anchors[n]
	return anchor.Location, ok
}

// LocationOf returns the chainage of a signal, points, derailer, crossing, level crossing or node.
func (g *Graph) LocationOf(object Ref) (Location, bool) {
	var id NodeID
	switch p, i := &g.Project, object.Index; object.Kind {
	case KindSignal:
		id = p.Signals[i].Node
	case KindPoints:
		id = p.Points[i].Node
	case KindDerailer:
		id = p.Derailers[i].Node
	case KindCrossing:
		id = p.Crossings[i].Node
	case KindLevelCrossing:
		id = p.LevelCrossings[i].Node
	case KindNode:
		id = p.Nodes[i].ID
	default:
	}
	n, _ := g.FindNode(id) // None has no location.
	return g.Location(n)
}

// Length returns a track's length, typed or from chainages.
func (g *Graph) Length(t TrackIndex) Metres { return g.lengths[t] }

// IsMeasured is false for a track whose length is assumed: DefaultLength, marked as
// assumed, or a share of the distance between two chainages.
func (g *Graph) IsMeasured(t TrackIndex) bool { return g.certainties[t] == measured }

// HasLength is false for a track whose length is only DefaultLength.
func (g *Graph) HasLength(t TrackIndex) bool { return g.certainties[t] != unknown }

// Distance adds up the lengths of some steps.
func (g *Graph) Distance(steps ...Step) (sum Distance) {
	for _, step := range steps {
		sum = sum.Plus(Distance{g.Length(step.Track()), !g.IsMeasured(step.Track())})
	}
	return sum
}

// LineSpeed returns the most that a train runs at on a track, in km/h, and false if that is only the default.
func (g *Graph) LineSpeed(t TrackIndex) (speed float64, given bool) {
	own, general := g.Project.Tracks[t].LineSpeed, g.Project.Rules.LineSpeed
	return positiveOr(own, positiveOr(general, DefaultLineSpeed)), own != nil || general != nil
}

// Gradient is how steeply a step rises, in ‰. Where no chainages say which way a slope runs, it falls both ways.
func (g *Graph) Gradient(s Step) float64 {
	switch gradient := Or(g.Project.Tracks[s.Track()].Gradient, 0); {
	case g.ascending[s]:
		return gradient
	case g.ascending[s.Back()]:
		return -gradient
	default:
		return min(gradient, -gradient)
	}
}

// Braking is the least that a train brakes at over some steps, in m/s²: the project's
// rate, less the pull of their steepest fall. A rise is not relied on.
func (g *Graph) Braking(steps ...Step) float64 {
	const gravity, least = 9.81, 0.05
	fall := 0.0
	for _, step := range steps {
		fall = max(fall, -g.Gradient(step))
	}
	return max(least, g.Parameters.Braking-gravity*fall/1000)
}

// UsefulLength is the room for a train that stands at a signal: back to the opposite
// starter, joint or buffer stop, and short of any clearance point.
func (g *Graph) UsefulLength(s SignalIndex) (Distance, bool) {
	if g.SignalStep(s) == None || len(g.Turns(g.SignalStep(s).Back())) == 0 {
		return Distance{}, false
	}
	step := g.Turns(g.SignalStep(s).Back())[0].Onto
	berth := g.SectionOf(step.Track())
	var length Distance
	var clearOfPoints *Distance
	for range min(g.Steps(), longestWalk) {
		length = length.Plus(g.Distance(step))
		turns := g.Turns(step)
		if g.Converges(step) && clearOfPoints == nil {
			clearOfPoints = &Distance{max(0, length.Metres-g.Clearance(g.End(step))), length.Assumed}
		}
		if g.Ahead(step).Main != None {
			// Points between two starters lead to a siding, and do not end the berth.
			clearOfPoints = nil
		} else if len(turns) > 0 && g.SectionOf(turns[0].Onto.Track()) == berth {
			step = turns[0].Onto
			continue
		}
		break
	}
	return Or(clearOfPoints, Distance{max(0, length.Metres-g.fouledBeyond(step)), length.Assumed}), true
}

// fouledBeyond is how far the clearance point of the next junction lies short of the end of a step.
func (g *Graph) fouledBeyond(step Step) Metres {
	var gap Metres
	for range min(g.Steps(), longestWalk) {
		if g.Converges(step) {
			return max(0, g.Clearance(g.End(step))-gap)
		}
		if len(g.Turns(step)) != 1 {
			break
		}
		step = g.Turns(step)[0].Onto
		gap += g.Length(step.Track())
	}
	return 0
}

// Converges reports whether a step ends at a crossing, or at points that it trails.
func (g *Graph) Converges(s Step) bool {
	return len(g.Nodes[g.End(s)].Out) > 2 && len(g.Turns(s)) == 1
}

// BerthLength is the least UsefulLength of the starters that a section lies behind, and false if it lies behind none.
func (g *Graph) BerthLength(section SectionIndex) (least Distance, found bool) {
	for _, track := range g.Sections[section].Tracks {
		for _, step := range [...]Step{Forward(track), Forward(track).Back()} {
			if s := g.Ahead(step).Main; g.HasRole(s, Starter) {
				if length, ok := g.UsefulLength(s); ok && (!found || length.Metres < least.Metres) {
					least, found = length, true
				}
			}
		}
	}
	return least, found
}
