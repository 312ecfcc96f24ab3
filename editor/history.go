package editor

import "itinera/interlocking/station"

// History is a project with all that it has been, for undo and redo without limit.
type History struct {
	states []state
	at     int
	// issued is the last version given out.
	issued int
}

type state struct {
	project station.Project
	version int
}

// NewHistory starts from a project.
func NewHistory(p station.Project) *History { return &History{states: []state{{project: p}}} }

// Project returns the present state.
func (h *History) Project() station.Project { return h.states[h.at].project }

// Earlier returns the state that Undo would go back to, or the present one if there is none.
func (h *History) Earlier() station.Project { return h.states[max(0, h.at-1)].project }

// Version is a number that no other state of this history has.
func (h *History) Version() int { return h.states[h.at].version }

// Push makes a project the present state, and forgets what could be redone.
func (h *History) Push(p station.Project) {
	h.at, h.issued = h.at+1, h.issued+1
	h.states = append(h.states[:h.at], state{p, h.issued})
}

// Undo goes back a step, and reports whether there was one.
func (h *History) Undo() bool { return h.move(-1) }

// Redo goes forward a step, and reports whether there was one.
func (h *History) Redo() bool { return h.move(1) }

func (h *History) move(by int) bool {
	possible := h.at+by >= 0 && h.at+by < len(h.states)
	if possible {
		h.at += by
	}
	return possible
}

// CanUndo reports whether there is an earlier state.
func (h *History) CanUndo() bool { return h.at > 0 }

// CanRedo reports whether there is a later state.
func (h *History) CanRedo() bool { return h.at < len(h.states)-1 }
