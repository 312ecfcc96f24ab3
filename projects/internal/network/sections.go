package network

import (
	"slices"

	"itinera/interlocking/station"
)

// region is track that no joint parts.
type region struct {
	pieces []*piece
	// limits holds the ids of its joints and ends.
	limits map[string]bool
	// A region is detected if it has a joint, and no end through which a train comes uncounted.
	jointed, open bool
}

func (b *builder) regions() (all []region) {
	seen := map[*piece]bool{}
	for _, first := range b.pieces {
		if seen[first] {
			continue
		}
		r := region{pieces: []*piece{first}, limits: map[string]bool{}}
		seen[first] = true
		for i := 0; i < len(r.pieces); i++ {
			for _, n := range r.pieces[i].ends {
				if len(n.legs) == 1 {
					r.limits[n.ID], r.open = true, r.open || n.closure == OpenEnd && !n.has(Joint)
				}
				for _, spot := range n.spots {
					if spot.Kind == Joint {
						r.limits[spot.ID], r.jointed = true, true
					}
				}
				for _, l := range n.legs {
					if !n.has(Joint) && !seen[l.piece] {
						seen[l.piece], r.pieces = true, append(r.pieces, l.piece)
					}
				}
			}
		}
		all = append(all, r)
	}
	return all
}

// findSections gives each region the file's section, or else a number.
func (b *builder) findSections() {
	regions, taken := b.regions(), names{}
	bounded := map[string][]int{}
	for i, r := range regions {
		for limit := range r.limits {
			bounded[limit] = append(bounded[limit], i)
		}
	}
	found := make([]*station.SectionID, len(regions))
	for i, r := range regions {
		if settled := slices.IndexFunc(r.pieces, func(p *piece) bool { return p.section != nil }); settled >= 0 {
			found[i] = r.pieces[settled].section
			taken[string(*found[i])]++
		}
	}
	for _, section := range b.Sections {
		var fitting []int
		if len(section.Limits) > 0 {
			fitting = slices.DeleteFunc(slices.Clone(bounded[section.Limits[0]]), func(i int) bool {
				return slices.ContainsFunc(section.Limits, func(limit string) bool { return !regions[i].limits[limit] })
			})
		}
		slices.SortStableFunc(fitting, func(i, j int) int { return len(regions[i].limits) - len(regions[j].limits) })
		if free := slices.IndexFunc(fitting, func(i int) bool { return found[i] == nil }); free >= 0 {
			found[fitting[free]] = new(station.SectionID(taken.unique(section.Name)))
		} else if len(fitting) == 0 {
			b.Warn("left out, as their limits bound no one stretch of track: sections {1}", section.Name)
		}
	}
	for i, r := range regions {
		if found[i] == nil && r.jointed && !r.open {
			found[i] = new(station.SectionID(taken.numbered("")))
			b.Note("guessed from the detectors around them: sections {1}", string(*found[i]))
		}
		for _, p := range r.pieces {
			p.section = found[i]
		}
		if found[i] == nil && r.jointed {
			b.noteUndetectedPoints(r)
		}
	}
	for _, n := range b.nodes {
		if i := slices.IndexFunc(n.spots, func(s Spot) bool { return s.Kind == Joint }); i >= 0 && n.hasIdleJoint() {
			b.Warn("parting no sections, as another joint is missing or the track is undetected: joints {1}", n.spots[i].Label())
		}
	}
}

func (b *builder) noteUndetectedPoints(r region) {
	seen := map[*node]bool{}
	for _, p := range r.pieces {
		for _, n := range p.ends {
			if len(n.legs) == 3 && !seen[n] {
				seen[n] = true
				b.Warn("left undetected, as no joint parts them from an open end: points {1}", n.Label())
			}
		}
	}
}

// hasIdleJoint reports whether a node has a joint with one section, or none, on both its sides.
func (n *node) hasIdleJoint() bool {
	return len(n.legs) == 2 && n.has(Joint) && station.Or(n.legs[0].section, "") == station.Or(n.legs[1].section, "")
}
