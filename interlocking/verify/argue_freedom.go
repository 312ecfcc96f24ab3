package verify

import "itinera/interlocking/internal/induction"

// argueFreedom proves that a route or trolley path is free only while everything that it avoids is false. Free is a
// long conjunction, and most of these facts follow from one of its terms by unit propagation alone.
func (a *argument) argueFreedom() {
	s := expanding(a.owner(aboutTrolleys, 0))
	s.Guarded = true
	for g := range a.Points {
		s.expand(a.owner(aboutHolders, g))
	}
	for _, p := range a.passages {
		s.expand(p.owner)
	}
	for _, area := range a.inOrder {
		s.expand(a.locks[area].owner)
	}
	for _, pair := range a.exclusivePairs {
		s.expand(pair[0].owner, pair[1].owner)
	}
	for i := range a.routes {
		// The order of release is told latch by latch, so none may be missing.
		for _, passage := range a.routes[i].Passages {
			s.mention(a.of(passage.Held))
		}
		s.mention(a.of(a.routes[i].Active))
	}
	a.begin(s)
	for c := range a.claimants() {
		for _, other := range c.avoids {
			a.Claim(never(c.free.Now()).Unless(c.isSet.Before(), other.Before().Not()))
		}
	}
}

// argueConditions proves that a route or trolley path is free only while its points are neither held nor immobilised
// against it. That is far cheaper in a slice with no other facts.
func (a *argument) argueConditions() {
	a.Begin(induction.Scope{Guarded: true, Bare: true})
	for c, lies := range a.claimants() {
		free := never(c.free.Now())
		for _, lie := range lies {
			a.Claim(free.Unless(a.held(lie.Opposite()).Before().Not()))
			a.Claim(free.Unless(a.now(a.logic.Points[lie.Group].Immobilised).Not(), a.sent(lie).Earlier()))
		}
	}
}
