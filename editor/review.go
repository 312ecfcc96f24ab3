package editor

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/revision"
)

// AddRemark returns the project with one more comment, open, under the next number. The
// remark gives its place, text and severity. CellRemark and ObjectRemark make one with a place.
func AddRemark(p station.Project, remark station.Remark, by station.Stamp) station.Project {
	remark.Number, remark.Status = p.NextRemarkNumber(), ""
	remark.Author, remark.Date, remark.Revision = by.Author, by.Date, by.Revision
	remark.ID = station.NewRemarkID(remark.Number, by.Author, by.Date, string(remark.On), remark.Name, remark.Table, remark.Row, remark.Column, remark.Text)
	p.Remarks = append(slices.Clone(p.Remarks), remark)
	return p
}

// changeRemark edits a comment, and first fixes its identity.
func changeRemark(id station.RemarkID, change func(*station.Remark)) Edit {
	return func(p station.Project) (station.Project, error) {
		i := p.FindRemark(id)
		if i < 0 {
			return p, message.New("the object is gone")
		}
		p.Remarks = slices.Clone(p.Remarks)
		p.Remarks[i].ID = id
		change(&p.Remarks[i])
		return p, nil
	}
}

// ReplyTo adds to a comment's thread, and gives the comment a status. With no status, an
// open comment becomes answered unless its own author writes, and any other stays as it is.
// A reply with no text and no change of status does nothing.
func ReplyTo(id station.RemarkID, text string, status station.RemarkStatus, by station.Stamp) Edit {
	return changeRemark(id, func(remark *station.Remark) {
		reply := station.Reply{Text: strings.TrimSpace(text), Status: status, Author: by.Author, Date: by.Date, Revision: by.Revision}
		was := cmp.Or(remark.Status, station.Open)
		if status == "" && reply.Text != "" && was == station.Open && (by.Author == "" || by.Author != remark.Author) {
			reply.Status = station.Answered
		}
		if reply.Status == was {
			reply.Status = ""
		}
		if reply.Text == "" && reply.Status == "" {
			return
		}
		reply.ID = station.NewRemarkID(string(id), strconv.Itoa(len(remark.Replies)), by.Author, by.Date, reply.Text, string(reply.Status))
		remark.Replies, remark.Status = append(slices.Clone(remark.Replies), reply), cmp.Or(reply.Status, remark.Status)
	})
}

// GradeRemark gives a comment another severity, and says so in its thread.
func GradeRemark(id station.RemarkID, severity station.RemarkSeverity, by station.Stamp) Edit {
	return changeRemark(id, func(remark *station.Remark) {
		if severity == "" || severity == remark.Severity {
			return
		}
		reply := station.Reply{Severity: severity, Was: remark.Severity, Author: by.Author, Date: by.Date, Revision: by.Revision}
		reply.ID = station.NewRemarkID(string(id), strconv.Itoa(len(remark.Replies)), by.Author, by.Date, string(severity))
		remark.Replies, remark.Severity = append(slices.Clone(remark.Replies), reply), severity
	})
}

// StampOn returns the stamp of someone who writes on a project at some time.
func StampOn(p station.Project, author string, now time.Time) station.Stamp {
	return station.Stamp{Author: strings.TrimSpace(author), Date: now.Format(time.DateOnly), Revision: RevisionOf(p)}
}

// RevisionOf names the revision that a project is: "B", or "C bozza" once it has been changed since B was issued.
func RevisionOf(p station.Project) string {
	id, changed := revision.LastIssue(p)
	if changed {
		return PendingRevision(p) + " bozza"
	}
	return id
}

// CellRemark returns a comment on a cell, for AddRemark to add to the design's pinned project.
func CellRemark(d *derive.Design, at table.Address, text string) station.Remark {
	return station.Remark{Text: text}.At(pinnedCell(d, at))
}

// RemarkOnCell returns the project with an unsigned comment pinned to a cell.
func RemarkOnCell(d *derive.Design, at table.Address, text string) station.Project {
	return AddRemark(d.Pinned(), CellRemark(d, at, text), station.Stamp{})
}

func pinnedCell(d *derive.Design, at table.Address) station.Override {
	t := d.Table(at.Table)
	return d.PinOverride(station.Override{Table: string(t.Name), Row: t.Rows[at.Row].Key, Column: t.Columns[at.Column].Key})
}

// RemarkOnObject returns the project with an unsigned comment pinned to an object.
func RemarkOnObject(p station.Project, object station.Ref, text string) station.Project {
	return AddRemark(p, ObjectRemark(p, object, text), station.Stamp{})
}

// ObjectRemark returns a comment on an object, for AddRemark. What has no name of its own gets a comment on the whole project.
func ObjectRemark(p station.Project, object station.Ref, text string) station.Remark {
	remark := station.Remark{Text: text}
	switch space, named := spaceOf(object.Kind); {
	case object.Kind == station.KindTrack && p.Tracks[object.Index].Section == "":
		remark.On, remark.Name = station.OnNode, string(p.Tracks[object.Index].From)
	case object.Kind == station.KindTrack:
		remark.On, remark.Name = station.OnSection, string(p.Tracks[object.Index].Section)
	case named && subjectIn(space) != "":
		remark.On, remark.Name = subjectIn(space), p.ID(object)
	case object.Kind == station.KindTitle:
		remark.On = station.OnTitleBlock
	}
	return remark
}

// spaceOf returns the kind of name by which a comment knows a kind of object.
func spaceOf(kind station.Kind) (namespace, bool) {
	if kind == station.KindTrack || kind == station.KindBerth {
		return sectionNames, true
	}
	if space, named := namespaceOf[kind]; named {
		return space, true
	}
	space, named := equipmentSpaces[kind]
	return space, named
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
		own, named := spaceOf(ref.Kind)
		return !pinned || !named || own != space
	})
}
