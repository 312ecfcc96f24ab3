package traffic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

var trolleyStock = Stock{Length: 4, Speed: 30, Braking: 1}

// trolley is what makes a train a trolley. It keeps to its path, heeds no signal, and is not detected.
type trolley struct {
	path derive.TrolleyIndex
	// isAbandoned is true once its path is taken from it in an emergency, so that its escort never gives it back.
	isAbandoned bool
}

// PutTrolley puts a trolley at the start of a path whose lamps authorise it. It runs on sight to the end.
func (t *Traffic) PutTrolley(name string, index derive.TrolleyIndex) error {
	train, err := t.newTrain(name)
	if err != nil {
		return err
	}
	path, vars := &t.design.Trolleys[index], &t.engine.Logic().Trolleys[index]
	if !t.engine.Value(vars.Lit) || t.engine.Value(vars.Reported) {
		return message.New("the lamps of trolley path {1} authorise no movement", path.Name)
	}
	first := t.track(path.Path[0])
	train.Stock, train.trolley, train.authority = trolleyStock, &trolley{path: index}, cautious
	train.Length, train.limit = min(train.Length, station.Metres(first.length)), cautiousSpeed
	train.body, train.head = []piece{first}, float64(train.Length)
	t.notePosition(train)
	for _, other := range t.trains {
		if _, meet := t.meeting(train.covers, other.claims); meet || t.fouledAt(train.covers.extents, other.covers.extents) != station.None {
			return message.New("train {1} stands there", other.Name)
		}
	}
	t.trains = append(t.trains, train)
	return nil
}

func (t *Traffic) lookAlongPath(train *Train, horizon float64, p *plan) {
	for start, at := range t.ahead(train) {
		if start > horizon {
			return
		}
		t.keepOff(train, at, start, p)
		if next, ok := t.onward(at, train); !ok || !runsOver(t.design.Trolleys[train.trolley.path].Path, t.stepOf(next).Track()) {
			p.slowTo(0, start+at.length-stopShort)
			return
		}
	}
}

// liftTrolleys takes off those whose escorts have given their paths back.
func (t *Traffic) liftTrolleys() {
	t.trains = slices.DeleteFunc(t.trains, func(train *Train) bool {
		if train.trolley == nil {
			return false
		}
		vars := &t.engine.Logic().Trolleys[train.trolley.path]
		train.trolley.isAbandoned = train.trolley.isAbandoned || t.engine.Value(vars.Releasing)
		isOut := t.engine.Value(vars.Stabilised.State) || t.engine.Value(vars.Shown) && !t.engine.Value(vars.Reported)
		return !isOut && !train.trolley.isAbandoned
	})
}
