package network

import (
	"itinera/interlocking/message"
	"itinera/projects"
)

// Report gathers what was guessed, repaired or left out, by cause.
type Report struct {
	topics []projects.Topic
	// index gives each cause's place among the topics.
	index map[message.Template]int
	// along gives the edges on which lies what the project will have no object for.
	along map[string][]End
}

// Warn is Note for what may cost routes, or leave the project less safe than the railway.
func (r *Report) Warn(cause message.Template, subject string) { r.add(projects.Grave, cause, subject) }

// Note adds a subject under a cause, whose {1} stands for all its subjects.
// To be found on the plan, a subject is an object's Label, or its name after a noun, as in "points {1}".
func (r *Report) Note(cause message.Template, subject string) {
	r.add(projects.Guessed, cause, subject)
}

// Mention is Note for what bears on no route, speed or protection.
func (r *Report) Mention(cause message.Template, subject string) {
	r.add(projects.Minor, cause, subject)
}

// Locate says that something of the file lies along an edge that runs from a junction or an end.
func (r *Report) Locate(id string, edge End) {
	if r.along == nil {
		r.along = map[string][]End{}
	}
	if known := r.along[id]; len(known) == 0 || known[len(known)-1] != edge {
		r.along[id] = append(known, edge)
	}
}

func (r *Report) add(weight projects.Weight, cause message.Template, subject string) {
	if r.index == nil {
		r.index = map[message.Template]int{}
	}
	if _, known := r.index[cause]; !known {
		r.index[cause], r.topics = len(r.topics), append(r.topics, projects.Topic{Weight: weight, Cause: cause})
	}
	topic := &r.topics[r.index[cause]]
	// One object may be noted twice running, as a post with two boards is.
	if n := len(topic.Subjects); n == 0 || topic.Subjects[n-1].Text.Literal != subject {
		topic.Subjects = append(topic.Subjects, projects.Subject{Text: message.Literal(subject)})
	}
}
