package review

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Digest sums up an item. That of a route has two parts: its conditions, and what else its rows print.
func (r *Reading) Digest(item Item) string {
	r.mu.Lock()
	digest, known := r.digests[item]
	r.mu.Unlock()
	if known {
		return digest
	}
	switch {
	case item.Route != station.None:
		digest = r.conditionsDigest(item.Route) + "-" + sum(r.printedFacts(item))[:8]
	case item.Table != "":
		digest = sum(r.printedFacts(item))
	case item.Part == station.ThePlan:
		digest = sum(objectFacts(drawnPart(r.Design.Project)))
	case item.Part == station.TheTitleBlock:
		digest = sum(objectFacts(titlePart(r.Design.Project)))
	case item.Part == station.TheRules:
		digest = sum(objectFacts(rulesPart(r.Design.Project)))
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.digests[item] = digest
	return digest
}

// Holds reports whether a recorded digest is still an item's. Older files have only the first part of a route's.
func (r *Reading) Holds(item Item, recorded string) bool {
	digest := r.Digest(item)
	first, _, _ := strings.Cut(digest, "-")
	return recorded != "" && (recorded == digest || recorded == first)
}

func sum(facts []string) string {
	slices.Sort(facts)
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(facts, ""))))
}

// nameless lists the contents that hold no name of an object.
var nameless = []table.Content{table.SpeedLimit, table.Aspects, table.Rappels, table.Codes, table.FreeText}

// printedFacts spells an item's cells, with the notes on them and the reasons for their edits. Of
// a route's names it only counts how many there are, since its conditions tell what they stand for.
func (r *Reading) printedFacts(item Item) (facts []string) {
	r.eachCell(item, func(at table.Address, column table.Column, cell *table.Cell) {
		text := ""
		if item.Route == station.None || slices.Contains(nameless, column.Content) {
			text = cell.String()
		} else if column.Content == table.CodedSections {
			text = fmt.Sprint(strings.Count(cell.String(), ";"))
		}
		var reasons []string
		if cell.Edit != nil {
			for _, o := range cell.Edit.Overrides {
				reasons = append(reasons, r.Design.Project.Overrides[o].Reason)
			}
		}
		facts = append(facts, fmt.Sprintln(at.Table, column.Key, len(cell.Entries), text, reasons, r.index().notes[at]))
	})
	return facts
}

// eachCell visits the cells of an item that print anything but a row's number.
func (r *Reading) eachCell(item Item, visit func(table.Address, table.Column, *table.Cell)) {
	x := r.index()
	for _, at := range x.rows[item] {
		t := r.Design.Table(at.Table)
		for i, column := range t.Columns {
			at.Column = i
			if cell := &t.Rows[at.Row].Cells[i]; column.Key != table.NumberColumn && (isPrinted(*cell) || x.notes[at] != nil) {
				visit(at, column, cell)
			}
		}
	}
}

// drawnPart keeps what the plan is drawn from.
func drawnPart(p station.Project) station.Project {
	p.Drawing.Underlay, p.Drawing.UnderlayAt, p.Drawing.UnderlayWidth = "", nil, nil
	return station.Project{
		Nodes: p.Nodes, Tracks: p.Tracks, Points: p.Points, Crossings: p.Crossings, Derailers: p.Derailers, Signals: p.Signals, Lines: p.Lines,
		Berths: p.Berths, Stations: p.Stations, LineTracks: p.LineTracks, LevelCrossings: p.LevelCrossings, Zones: p.Zones, Keys: p.Keys,
		Marks: p.Marks, Labels: p.Labels, Drawing: p.Drawing, Equipment: p.Equipment, Codes: station.Codes{Sections: p.Codes.Sections},
	}
}

// titlePart keeps the title block, and what else is printed that belongs to no row.
func titlePart(p station.Project) station.Project {
	part := station.Project{
		Name: p.Name, Title: p.Title, Logos: WithoutPictures(p).Logos, Documents: p.Documents, Columns: p.Columns, Sheets: station.Sheets{ProMemoria: p.Sheets.ProMemoria},
		Notes: slices.DeleteFunc(slices.Clone(p.Notes), func(n station.Note) bool { return n.Row != "" }),
	}
	for _, r := range p.Revisions {
		part.Revisions = append(part.Revisions, station.Revision{
			ID: r.ID, Description: r.Description, DraftedBy: r.DraftedBy, DraftedOn: r.DraftedOn,
			CheckedBy: r.CheckedBy, CheckedOn: r.CheckedOn, ApprovedBy: r.ApprovedBy, ApprovedOn: r.ApprovedOn,
		})
	}
	return part
}

// rulesPart keeps what can change the proof's verdict, or its reservations, and leave every row as it was.
func rulesPart(p station.Project) station.Project {
	p.Codes.Sections = nil
	return station.Project{Rules: p.Rules, Timers: p.Timers, Siting: p.Siting, Codes: p.Codes, Acceptances: p.Acceptances}
}

// digestPrefix cannot begin a picture, which is in base 64.
const digestPrefix = "#"

// WithoutPictures returns a project whose logos are only digests, which is all that a review compares of them.
func WithoutPictures(p station.Project) station.Project {
	p.Logos = slices.Clone(p.Logos)
	for i, logo := range p.Logos {
		if !strings.HasPrefix(logo.Image, digestPrefix) {
			p.Logos[i].Image = digestPrefix + sum([]string{logo.Image})[:8]
		}
	}
	return p
}

// objectFacts has a fact for each object, so that their order in the file is no part of a digest.
func objectFacts(p station.Project) (facts []string) {
	root := reflect.ValueOf(p)
	for _, field := range station.Fields(root.Type()) {
		if value := root.Field(field.Index); value.Kind() == reflect.Slice {
			for i := range value.Len() {
				facts = append(facts, field.Key+spell(value.Index(i)))
			}
		} else if !value.IsZero() {
			facts = append(facts, field.Key+spell(value))
		}
	}
	return slices.DeleteFunc(facts, func(fact string) bool { return strings.HasSuffix(fact, "{}") })
}

// spell gives only the keys that are set, and not "auto", which issuing clears.
func spell(value reflect.Value) string {
	var parts []string
	switch point, isPoint := reflect.TypeAssert[station.Point](value); {
	case isPoint:
		// Adding zero turns the -0 of a mirrored drawing into 0.
		return fmt.Sprint(point.X+0, point.Y+0)
	case value.Kind() == reflect.Pointer:
		return spell(value.Elem())
	case value.Kind() == reflect.Slice:
		for i := range value.Len() {
			parts = append(parts, spell(value.Index(i)))
		}
	case value.Kind() == reflect.Struct:
		for _, field := range station.Fields(value.Type()) {
			if member := value.Field(field.Index); field.Key != "auto" && !member.IsZero() && (member.Kind() != reflect.Slice || member.Len() > 0) {
				parts = append(parts, field.Key+"="+spell(member))
			}
		}
		slices.Sort(parts)
	default:
		return fmt.Sprintf("%#v", value)
	}
	return "{" + strings.Join(parts, " ") + "}"
}
