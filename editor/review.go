package editor

import (
	"slices"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// MarkRoute returns the project with a reviewer's verdict on a route as it is now.
func MarkRoute(d *derive.Design, r derive.RouteIndex, verdict station.Verdict, comment string) station.Project {
	p := d.Pinned()
	p.Reviews = slices.DeleteFunc(slices.Clone(p.Reviews), func(old station.Review) bool { return review.RouteOf(d, old) == r })
	p.Reviews = append(p.Reviews, station.Review{
		Route: d.Routes[r].Label, Verdict: verdict, Comment: comment, Digest: review.Digest(d, r), Paths: []station.RoutePath{d.Pin(r)},
	})
	return p
}

func withRemark(p station.Project, remark station.Remark) station.Project {
	last := 0
	for _, other := range p.Remarks {
		n, _ := strconv.Atoi(other.Number) // One that is no number counts as 0.
		last = max(last, n)
	}
	remark.Number = strconv.Itoa(last + 1)
	p.Remarks = append(slices.Clone(p.Remarks), remark)
	return p
}

// RemarkOnCell returns the project with a comment pinned to a cell.
func RemarkOnCell(d *derive.Design, at table.Address, text string) station.Project {
	return withRemark(d.Pinned(), station.Remark{Text: text}.At(pinnedCell(d, at)))
}

func pinnedCell(d *derive.Design, at table.Address) station.Override {
	t := d.Table(at.Table)
	return d.PinOverride(station.Override{Table: string(t.Name), Row: t.Rows[at.Row].Key, Column: t.Columns[at.Column].Key})
}

// RemarkOnObject returns the project with a comment pinned to an object. What has
// no name of its own gets a comment on the whole project.
func RemarkOnObject(p station.Project, object station.Ref, text string) station.Project {
	remark := station.Remark{Text: text}
	if space, named := namespaceOf[object.Kind]; named {
		remark.On = subjectIn(space)
		remark.Name, _ = identity(&p, object)
	} else if object.Kind == station.KindTrack {
		track := p.Tracks[object.Index]
		if remark.On, remark.Name = station.OnSection, string(track.Section); remark.Name == "" {
			remark.On, remark.Name = station.OnNode, string(track.From)
		}
	}
	return withRemark(p, remark)
}

func subjectIn(space namespace) station.Subject {
	for subject, own := range remarkSpaces {
		if own == space {
			return subject
		}
	}
	return ""
}

// RemarkedObjects lists the objects that a comment is pinned to.
func RemarkedObjects(p station.Project, remark station.Remark) []station.Ref {
	space, pinned := remarkSpaces[remark.On]
	return slices.DeleteFunc(Find(p, remark.Name), func(ref station.Ref) bool {
		own, named := namespaceOf[ref.Kind]
		if ref.Kind == station.KindTrack {
			own, named = sectionNames, true
		}
		return !pinned || !named || own != space
	})
}
