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
	t := d.Table(at.Table)
	cell := station.Override{Table: string(t.Name), Row: t.Rows[at.Row].Key, Column: t.Columns[at.Column].Key}
	return withRemark(d.Pinned(), station.Remark{Text: text}.At(d.PinOverride(cell)))
}

// RemarkOnObject returns the project with a comment pinned to an object. What has
// no name of its own gets a comment on the whole project.
func RemarkOnObject(p station.Project, object station.Ref, text string) station.Project {
	remark := station.Remark{Text: text}
	switch i := object.Index; object.Kind {
	case station.KindSignal:
		remark.On, remark.Name = station.OnSignal, string(p.Signals[i].ID)
	case station.KindPoints:
		remark.On, remark.Name = station.OnPoints, string(p.Points[i].ID)
	case station.KindDerailer:
		remark.On, remark.Name = station.OnPoints, string(p.Derailers[i].ID)
	case station.KindCrossing:
		remark.On, remark.Name = station.OnCrossing, string(p.Crossings[i].ID)
	case station.KindLine:
		remark.On, remark.Name = station.OnLine, string(p.Lines[i].ID)
	case station.KindNode:
		remark.On, remark.Name = station.OnNode, string(p.Nodes[i].ID)
	case station.KindTrack:
		if remark.On, remark.Name = station.OnSection, string(p.Tracks[i].Section); remark.Name == "" {
			remark.On, remark.Name = station.OnNode, string(p.Tracks[i].From)
		}
	default:
	}
	return withRemark(p, remark)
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
