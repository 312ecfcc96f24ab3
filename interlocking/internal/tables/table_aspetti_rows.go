package tables

import (
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// aspectRow is a chain of signals, each with the group of columns that shows it.
type aspectRow struct {
	chain rules.Chain
	posts []post
	key   string
}

// at lists the links that stand in a group of columns.
func (row aspectRow) at(p post) (showings []conditions.Showing) {
	for i, showing := range row.chain {
		if row.posts[i] == p {
			showings = append(showings, showing)
		}
	}
	return showings
}

var aspectRows = rowKind[aspectRow]{
	key: func(_ *Book, row aspectRow) string { return row.key },
	respell: func(pins *pinner, key string) (string, error) {
		names, shown := SplitAspectKey(key)
		_, err := pins.ResolveChain(names, pins.old)
		return joinAspectKey(spellEach(names, func(name string) string { return pins.entry(name, table.TrainRoutes) }), shown), err
	},
	rename: func(rename Renamer, key string) string {
		if routes, _ := SplitAspectKey(key); routes != nil {
			return key
		}
		return renamed[station.SignalID](rename, key)
	},
	subject: func(b *Book, row aspectRow) Subject {
		if routes := row.chain.Routes(); routes != nil {
			return b.subjectOfRoutes(routes...)
		}
		return Subject{Station: b.StationOfSignal(row.chain[len(row.chain)-1].Signal)}
	},
	why: func(_ *Book, row aspectRow) Explanation {
		return Explanation{Routes: row.chain.Routes(), Text: message.New(
			"The code follows from what the next signal shows: 75 before a stop, 120 before a diverging route, 180 a section earlier, then 270.")}
	},
}

// chainsAskedFor finds the runs of routes for which the designer wants rows.
func (b *Book) chainsAskedFor() (asked [][]RouteIndex) {
	for i, wanted := range b.Project.AspectRows {
		if routes, err := b.ResolveChain(wanted.Routes, wanted.Paths); err != nil {
			b.warnOfLapse(station.Ref{Kind: station.KindAspectRow, Index: i}, err)
		} else {
			asked = append(asked, routes)
		}
	}
	return asked
}

func (b *Book) newAspectRows() (rows []aspectRow) {
	listed := map[string]bool{}
	for _, chain := range b.chains {
		if key := b.aspectKey(chain); !listed[key] {
			listed[key], rows = true, append(rows, aspectRow{chain, b.postsOf(chain), key})
		}
	}
	return rows
}

// AspectChains lists the chain of each row.
func (b *Book) AspectChains() (chains []rules.Chain) {
	for _, row := range b.aspectRows() {
		chains = append(chains, row.chain)
	}
	return chains
}

// AspectChain returns the signals of a row, in running order.
func (b *Book) AspectChain(row int) rules.Chain { return b.aspectRows()[row].chain }

// Showings lists the signals behind the entries of a cell.
func (b *Book) Showings(at table.Address) []conditions.Showing {
	group, _, _ := strings.Cut(b.columnAt(at).Key, ": ")
	return b.aspectRows()[at.Row].at(post(group))
}

// postsOf counts an intermediate signal as a home until the chain departs, and as a starter after.
func (b *Book) postsOf(chain rules.Chain) []post {
	posts, current := make([]post, len(chain)), homePost
	for i, link := range chain {
		switch role := b.Signal(link.Signal).Role; {
		case role == station.Distant:
			posts[i] = distantPost
			continue
		case role == station.Block:
			current = blockPost
		case role == station.Starter, link.Route != station.None && b.Routes[link.Route].Kind == rules.Departure:
			current = starterPost
		}
		posts[i] = current
	}
	return posts
}

// The separators in the key of an aspect row, as in "01-03 > 03-02 = Gx, G".
const (
	chainSeparator  = " > "
	aspectSeparator = " = "
)

// aspectKey names a row by its routes and the main signals' aspects by the rule.
// A home signal's row at R is named by the signal.
func (b *Book) aspectKey(row rules.Chain) string {
	var names, aspects []string
	for _, r := range row.Routes() {
		names = append(names, b.Routes[r].Name)
	}
	if len(names) == 0 {
		return string(b.Signal(row[len(row)-1].Signal).ID)
	}
	for _, link := range row {
		if !b.HasRole(link.Signal, station.Distant) {
			aspects = append(aspects, string(link.Rule.Aspect))
		}
	}
	return joinAspectKey(names, strings.Join(aspects, ", "))
}

// SplitAspectKey separates the key of an aspect row into its routes and the rest.
func SplitAspectKey(key string) (routes []string, aspects string) {
	chain, aspects, ok := strings.Cut(key, aspectSeparator)
	if !ok {
		return nil, key
	}
	return strings.Split(chain, chainSeparator), aspects
}

// joinAspectKey undoes SplitAspectKey.
func joinAspectKey(routes []string, aspects string) string {
	if len(routes) == 0 {
		return aspects
	}
	return strings.Join(routes, chainSeparator) + aspectSeparator + aspects
}
