package verify

import "itinera/interlocking/internal/induction"

// argueFreedom proves what a route's or a path's long list of conditions comes to. Most other
// routes fall to one entry of that list or to one group of points, by propagation alone.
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
	for _, pair := range a.aparts {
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

// argueConditions proves what that list says of points, which is far cheaper with nothing else in the slice.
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
