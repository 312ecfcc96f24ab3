// Package rules applies the railway rules to a track graph. It knows nothing of
// tables, of overrides or of the text that a cell shows.
//
// The rules come in three layers, and each sees only the view that it needs:
//
//   - A [Ground] is the track alone. It gives exit zones, flanks, fouling and immobilisation.
//   - A [Layout] adds the routes, trolley paths and keys. It gives how they stand toward each other.
//   - A [Signalling] adds the routes' speeds as edited. It gives aspects and codes.
//
// They are made in that order:
//
//	layout, err := rules.FindRoutes(rules.NewTerritory(graph))
//	// Routes may be renamed or dropped here.
//	err = layout.Complete()
//	set := layout.Conditions()
//	// The set may be edited here.
//	signalling := rules.NewSignalling(layout, set)
//
// Each error is a [PastLimit].
package rules
