// Package lapse tells why a reviewer's mark has lapsed.
//
// A mark holds only a digest. The design to which it was given is kept once, packed, as a baseline
// that all such marks share. The old card is derived from that again, and set beside the new.
package lapse

import (
	"context"
	"slices"
	"sync"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/diff"
)

// Baseline packs a design for the marks that are given to it.
func Baseline(d *derive.Design) station.Baseline {
	p := review.WithoutPictures(d.Pinned().WithoutReview())
	p.Revisions = slices.Clone(p.Revisions)
	for i := range p.Revisions {
		p.Revisions[i].Frozen = ""
	}
	return station.Baseline{ID: station.BaselineID(projects.Hash(p)[:12]), Frozen: projects.Pack(p)}
}

// Explainer explains the lapsed marks of one reading. It derives each baseline once, and is safe for any number of goroutines.
type Explainer struct {
	now *review.Reading
	mu  sync.Mutex
	// past has nil for a baseline that cannot be read.
	past map[station.BaselineID]*review.Reading
}

// NewExplainer returns an explainer that has derived nothing yet.
func NewExplainer(now *review.Reading) *Explainer {
	return &Explainer{now: now, past: map[station.BaselineID]*review.Reading{}}
}

// Explain lists what has changed since a lapsed mark was given. If it has nothing to list, its error says why.
func (e *Explainer) Explain(mark review.Mark, baselines []station.Baseline) ([]review.Change, error) {
	old := e.readingOf(mark.Given.Baseline, baselines)
	if old == nil {
		return nil, message.New("The design that was marked is not in the file, so what changed cannot be shown.")
	}
	item, found := marked(old, *mark.Given)
	if !found {
		return nil, message.New("This version of Itinera derives it otherwise than the one in which it was marked.")
	}
	changes := review.Compare(Card(old, item), Card(e.now, mark.Item))
	if item.Part == station.ThePlan {
		changes = append(changes, planChanges(old.Design, e.now.Design)...)
	}
	if len(changes) == 0 {
		return nil, message.New("Nothing on this card has changed, but something that it depends on has. Compare the revisions to see what.")
	}
	return changes, nil
}

func (e *Explainer) readingOf(id station.BaselineID, baselines []station.Baseline) *review.Reading {
	e.mu.Lock()
	defer e.mu.Unlock()
	i := slices.IndexFunc(baselines, func(b station.Baseline) bool { return b.ID == id })
	if _, tried := e.past[id]; !tried && i >= 0 {
		e.past[id] = read(baselines[i])
	}
	return e.past[id]
}

func read(b station.Baseline) *review.Reading {
	// A baseline is packed as a revision is, so it is unpacked as one.
	p, err := projects.Thaw(station.Project{Revisions: []station.Revision{{ID: string(b.ID), Frozen: b.Frozen}}}, string(b.ID))
	if err != nil {
		return nil
	}
	if d := derive.OnDemand(context.Background(), p).Design; d != nil {
		return review.Read(d)
	}
	return nil
}

// marked finds a mark's item in the design to which it was given. The mark has followed any renaming since, so its digest decides.
func marked(old *review.Reading, mark station.Review) (review.Item, bool) {
	for _, item := range slices.Concat([]review.Item{old.ItemOf(mark)}, old.Items()) {
		if old.Holds(item, mark.Digest) {
			return item, true
		}
	}
	return review.Item{}, false
}

// planChanges lists the objects of the plan that differ. Their lines give old and new together.
func planChanges(old, now *derive.Design) (changes []review.Change) {
	compared := diff.Compare(derive.Result{Graph: old.Graph}, derive.Result{Graph: now.Graph})
	offPlan := []station.Kind{
		station.KindOverride, station.KindRegime, station.KindRules, station.KindTimers, station.KindSiting, station.KindProject,
		station.KindPreferredPath, station.KindAlternative, station.KindSuppression, station.KindReview, station.KindRemark,
	}
	lines := compared.Lines()
	for i, object := range compared.Objects {
		if kind := max(object.Old.Kind, object.New.Kind); !slices.Contains(offPlan, kind) {
			changes = append(changes, review.Change{Heading: message.New("Layout"), New: lines[i].Text})
		}
	}
	if compared.Moved > 0 {
		changes = append(changes, review.Change{Heading: message.New("Drawing"), New: message.New("{1} {1|place is|places are} drawn elsewhere", message.Number(compared.Moved))})
	}
	return changes
}
