package verify

import (
	"slices"

	"itinera/interlocking/internal/railway"
	"itinera/interlocking/station"
)

// runUp is one way in which a train comes to a signal.
type runUp struct {
	railway.Running
	// from is the signal that announces it, which stands so far before. It is None if the drawing has none.
	from station.SignalIndex
	path railway.Path
	// route is nil on the open line.
	route *route
}

// runUps lists, by signal, the ways in which a train can come to it. Those from distants count only where there is no
// other.
func (j *judge) runUps() [][]runUp {
	ups := make([][]runUp, len(j.Signals))
	distants := make([][]runUp, len(j.Signals))
	for s := range station.SignalIndex(len(j.Signals)) {
		if !j.HasRole(s, station.Distant) && !j.HasRole(s, station.Block) {
			continue
		}
		if path := j.Follow(railway.Full, j.SignalStep(s), nil); path.Next != station.None && j.HasRole(s, station.Distant) {
			distants[path.Next] = append(distants[path.Next], runUp{j.runningOver(path.Steps), s, path, nil})
		} else if path.Next != station.None {
			ups[path.Next] = append(ups[path.Next], runUp{j.runningOver(path.Steps), s, path, nil})
		}
	}
	for i := range j.routes {
		if r := &j.routes[i]; r.isTrain() && r.path.Next != station.None {
			ups[r.path.Next] = append(ups[r.path.Next], runUp{j.runningOver(r.path.Steps).Under(j.OutlookOf(r.signal, r.path).Allowed(railway.Stop).Speed), r.signal, r.path, r})
		}
	}
	for end := range station.LineIndex(len(j.Project.Lines)) {
		if path := j.Follow(railway.Full, j.Outward(end).Back(), nil); path.Next != station.None && distants[path.Next] == nil {
			ups[path.Next] = append(ups[path.Next], runUp{j.runningOver(path.Steps), station.None, path, nil})
		}
	}
	for s, announced := range distants {
		if ups[s] == nil {
			ups[s] = announced
		}
	}
	return ups
}

// runningOver is how trains run over some steps: at the highest of their line speeds, and braking on their steepest fall.
func (j *judge) runningOver(steps []station.Step) railway.Running {
	figures := j.Parameters
	if drawn := j.drawnOf(steps); len(drawn) > 0 {
		figures.LineSpeed, figures.Braking = 0, j.Braking(drawn...)
		for _, step := range drawn {
			speed, _ := j.LineSpeed(step.Track())
			figures.LineSpeed = max(figures.LineSpeed, speed)
		}
	}
	return railway.RunningOf(figures)
}

func (j *judge) drawnOf(steps []station.Step) []station.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(step station.Step) bool { return !j.IsDrawn(step) })
}
