package projects

import (
	"cmp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Imported is a project made from another format, with all that was guessed, repaired or left out.
type Imported struct {
	Project station.Project
	// Report is Counts and all of Topics, as lines of text.
	Report []message.Message
	// Counts says what the project has, and how many of the file's routes.
	Counts []message.Message
	// Topics has the weightiest first.
	Topics []Topic
}

// Weight is how much a topic of an import's report matters.
type Weight int

// The weights, from the greatest.
const (
	// Grave is for what may cost routes, or leave the project less safe than the railway.
	Grave Weight = iota
	// Guessed is for what errs toward slow and toward stop, or is seldom wrong.
	Guessed
	// Minor is for what bears on no route, speed or protection.
	Minor
)

// Heading is what stands over the topics of a weight.
func (w Weight) Heading() message.Message {
	switch w {
	case Grave:
		return message.New("Check first")
	case Guessed:
		return message.New("Guessed or repaired")
	default:
		return message.New("For the record")
	}
}

// Topic is one thing that an import did, and all that it did it to.
type Topic struct {
	Weight Weight
	// Cause has a {1} for the subjects, unless there are none.
	Cause    message.Template
	Subjects []Subject
	// Sentences says that each subject is a line by itself.
	Sentences bool
}

// Subject is an object that a topic is about.
type Subject struct {
	// Text names it as the file does, and Name as the project does if that differs.
	Text message.Message
	Name string
	// Places are the nodes or tracks of the project where it lies, if that is known.
	Places []station.Ref
}

// Title is the cause, with dots for its subjects.
func (t Topic) Title() message.Message { return message.New(t.Cause, "…") }

// Few returns the first subjects, and all of them if only one would be left.
func (t Topic) Few(n int) []Subject {
	if len(t.Subjects) <= n+1 {
		return t.Subjects
	}
	return t.Subjects[:n]
}

// Label gives both names of a subject.
func (s Subject) Label() message.Message {
	if s.Name == "" {
		return s.Text
	}
	return message.Join(" → ", s.Text, message.Literal(s.Name))
}

func (t Topic) lines() []message.Message {
	texts := make([]message.Message, len(t.Subjects))
	for i, s := range t.Subjects {
		texts[i] = s.Text
	}
	if t.Sentences {
		return texts
	}
	return []message.Message{message.Compose(t.Cause, message.Join(", ", texts...))}
}

// Add puts topics after the others of their weight, and writes Report anew.
func (i *Imported) Add(topics ...Topic) {
	i.Topics = slices.DeleteFunc(append(i.Topics, topics...), func(t Topic) bool { return t.Sentences && len(t.Subjects) == 0 })
	slices.SortStableFunc(i.Topics, func(a, b Topic) int { return cmp.Compare(a.Weight, b.Weight) })
	i.Report = slices.Clone(i.Counts)
	for _, t := range i.Topics {
		i.Report = append(i.Report, t.lines()...)
	}
}
