// Package railway is the world that the proof answers to: track, and the movements on it. It reads
// the track graph and the project's figures, and nothing that the rules derived. It and the
// solver are all that a reader of a proof must trust.
//
// Read it in this order:
//
//   - ground.go: the track, where each kind of movement must stop, and which tracks foul each other.
//   - field.go: all that movements see of the interlocking, and all that it sees of them.
//   - model.go: how movements come, go and get their authority.
//   - hazards.go: the states in which one comes to harm.
//   - path.go, protection.go, aspects.go: what must hold for a signal to be clear along one path.
//   - trolleys.go: the hazards of maintenance trolleys, which may not be detected.
//   - running.go: braking distances and times, which are arithmetic and not logic.
//
// The model keeps no list of trains. It knows which tracks have a vehicle on them, and on which a
// vehicle may be moving, each way and under each kind of authority. Such a vehicle may spread onto the
// next track at any time, and any track may become empty at any time. So it covers any number of trains
// of any length, at any speed, and also some that could not exist, such as one that parts in two.
package railway
