package station

import "iter"

// Site is an object that can carry a chainage. It points into its project.
type Site struct {
	Object   Ref
	Node     NodeID
	Chainage **Chainage
	Assumed  *bool
	Kept     *Kept
}

// Sites visits the signals, points, derailers, crossings, level crossings and nodes.
// Of those on one node, the first that has a chainage counts.
func (p *Project) Sites() iter.Seq[Site] {
	return func(yield func(Site) bool) {
		_ = eachSite(yield, KindSignal, p.Signals, func(s *Signal) Site { return Site{Ref{}, s.Node, &s.Chainage, &s.Assumed, &s.Kept} }) &&
			eachSite(yield, KindPoints, p.Points, func(s *Points) Site { return Site{Ref{}, s.Node, &s.Chainage, &s.Assumed, &s.Kept} }) &&
			eachSite(yield, KindDerailer, p.Derailers, func(s *Derailer) Site { return Site{Ref{}, s.Node, &s.Chainage, &s.Assumed, &s.Kept} }) &&
			eachSite(yield, KindCrossing, p.Crossings, func(s *Crossing) Site { return Site{Ref{}, s.Node, &s.Chainage, &s.Assumed, &s.Kept} }) &&
			eachSite(yield, KindLevelCrossing, p.LevelCrossings, func(s *LevelCrossing) Site { return Site{Ref{}, s.Node, &s.Chainage, &s.Assumed, &s.Kept} }) &&
			eachSite(yield, KindNode, p.Nodes, func(s *Node) Site { return Site{Ref{}, s.ID, &s.Chainage, &s.Assumed, &s.Kept} })
	}
}

func eachSite[Object any](yield func(Site) bool, kind Kind, objects []Object, siteOf func(*Object) Site) bool {
	for i := range objects {
		site := siteOf(&objects[i])
		if site.Object = (Ref{kind, i}); !yield(site) {
			return false
		}
	}
	return true
}
