// Package verify proves that no train comes to harm under an interlocking, or finds a scenario in which one does.
//
//	result, err := verify.Prove(ctx, logic.Compile(design), verify.Options{})
//	switch result.Standing() {
//	case verify.StandsBroken:
//		// Each Outcome's Breaches hold a script for package scenario.
//	case verify.StandsReserved:
//		// result.Reservations says what the proof rests on.
//	}
//
// The equations that the engine runs are wired to a railway (wiring.go, field.go), which is
// made from the track graph alone by the internal package of that name. An argument (argue_*.go)
// then lists the cases of each property, and lemmas that lead to them: from each route's own
// equations, to what the routes over a section have in common, to the authorities on each track.
// The internal package induction proves them all together. A wrong lemma is dropped, so only the
// railway, the wiring and the cases have to be trusted.
//
// For a case that fails, the solver looks for a run from the start (counterexample.go). That is
// written as a scenario with trains (replay.go), and counts only if the engine replays it.
// Whether every route can be used is tried on the engine (liveness.go), and distances and times
// are arithmetic (arithmetic.go).
//
// The argument has a few words of its own:
//
//   - A fact is a clause to prove. It is a case if a property asks for it, and otherwise a lemma.
//   - A slice is some facts that are proved together, reading only the equations in its scope.
//   - A sum is a variable defined as the "or" of others.
//   - A claimant is a route or a trolley path, and a party is some claimants with a sum, its gate.
//   - An area is a section, an undetected track or a line. A passage is one way of running over a section.
//
// A clause is written never(a, b).Unless(c, d), which reads "a and b are true together only if c or d is".
package verify
