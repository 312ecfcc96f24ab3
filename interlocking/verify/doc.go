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
package verify
