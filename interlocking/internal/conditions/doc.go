// Package conditions is what the tables of conditions say, as plain typed values.
//
// It sits between three packages, and knows none of them:
//
//	rules ─fill→ conditions.Set ←edit─ overrides
//	                  ├─print→ tables
//	                  └─compile→ logic
//
// A cell is printed from the same value that the logic is compiled from, so the
// two cannot differ. To read what a route asks, for example:
//
//	route := set.Routes.At(r)
//	for _, lie := range route.Points[conditions.FlankPart] { … }
//	for _, other := range *set.Listed(r, conditions.Trains, conditions.Opposto) { … }
//
// A Set is written only while the overrides are applied. After that, any number
// of goroutines may read it.
package conditions
