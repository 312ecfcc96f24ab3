package actions

import (
	"strings"

	"itinera/interlocking/message"
	"itinera/projects/revision"
)

// DescribeStanding says under which revision a design prints, and why.
func DescribeStanding(s revision.Standing) message.Message {
	switch s.State {
	case revision.Issued:
		return message.New("the design is as it was issued in revision {1}", s.Last.ID)
	case revision.Drifted:
		return message.New("this program derives other tables than were issued in revision {1}, so it prints them as a draft (BOZZA): {2}", s.Last.ID, strings.Join(s.Drift, ", "))
	case revision.Changed:
		return message.New("the design has changed since revision {1} was issued, so it prints as a draft (BOZZA) of {2}", s.Last.ID, s.Letter())
	case revision.Relabelled:
		return message.New("the revision block or a code's letter has changed since revision {1} was issued, so the design prints as a draft (BOZZA) of {2}", s.Last.ID, s.Letter())
	case revision.Damaged:
		return message.New("the frozen copy of revision {1} is damaged, so the design prints as a draft (BOZZA) of {2}", s.Last.ID, s.Letter())
	default:
		return message.New("no revision has been issued, so the title block prints as it is typed")
	}
}

// DateLayout is how the revision block writes a date.
const DateLayout = "02.01.06"
