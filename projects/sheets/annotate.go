package sheets

import (
	"slices"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

// sheet is a table with all that is printed on it besides its own entries.
type sheet struct {
	*table.Table
	marks map[cellKey]marks
	// routes holds those that each row is about. Rows that are gone come last, and have no place in it.
	routes [][]derive.RouteIndex
	// station is the name of the rows' station, in a project of several.
	station string
}

// span names the first and the last route of a table that has a row for each.
func (s sheet) span() string {
	if len(s.routes) < 2 || s.rowName(0) == "" {
		return ""
	}
	return "da " + s.rowName(0) + " a " + s.rowName(len(s.routes)-1)
}

// rowName returns the name of a row's route, if it is the row of one.
func (s sheet) rowName(row int) string {
	if column := s.Column(derive.NameColumn); column >= 0 && row < len(s.routes) {
		return s.Rows[row].Cells[column].String()
	}
	return ""
}

// cellKey is a cell by the keys of its row and its column.
type cellKey struct{ row, column string }

type marks struct {
	// notes holds the references to the designer's notes.
	notes          string
	added, removed []table.Entry
}

// editedMark follows a cell that the designer changed. After a code, a star would read as a higher code.
func editedMark(column table.Column) string {
	if column.Content == table.Codes {
		return "†"
	}
	return "*"
}

// A cell's text has three parts: what is unchanged, with its references; what is new; and what is gone.
const (
	keptPart = iota
	addedPart
	removedPart
	cellParts
)

var inkOfPart = [cellParts]plan.Ink{keptPart: plainInk, addedPart: plan.InkAdded, removedPart: plan.InkRemoved}

// parts returns a cell's text.
func (s sheet) parts(row, column int) (text [cellParts]string) {
	cell, m := s.Rows[row].Cells[column], marks{}
	if len(s.marks) > 0 {
		m = s.marks[cellKey{s.Rows[row].Key, s.Columns[column].Key}]
	}
	kept := cell.Entries
	if m.added != nil {
		kept = slices.DeleteFunc(slices.Clone(kept), func(e table.Entry) bool { return slices.Contains(m.added, e) })
		text[addedPart] = table.Join(m.added)
	}
	if m.removed != nil {
		text[removedPart] = table.Join(m.removed)
	}
	if len(kept) > 0 || m.added == nil {
		text[keptPart] = table.Join(kept)
	}
	if cell.Edit != nil {
		text[keptPart] += " " + editedMark(s.Columns[column])
	}
	text[keptPart] += m.notes
	return text
}

// annotate prepares one station's rows of a table, or all its rows for station None.
func (s Source) annotate(name table.Name, place derive.StationIndex) sheet {
	return s.annotateRows(name, place, func(derive.Subject) bool { return true })
}

// annotateRows is annotate for some of those rows. They keep their numbers.
func (s Source) annotateRows(name table.Name, place derive.StationIndex, keep func(derive.Subject) bool) sheet {
	d := s.Design
	t := *d.StationTable(name, place)
	out, rows := sheet{Table: &t, marks: map[cellKey]marks{}}, t.Rows
	if len(d.Stations) > 1 && place != station.None {
		out.station = d.Stations[place].Name
	}
	t.Rows = nil
	for i := range d.Table(name).Rows {
		subject := d.RowSubject(name, i)
		if len(d.Stations) > 1 && place != station.None && subject.Station != place {
			continue
		}
		if keep(subject) {
			t.Rows, out.routes = append(t.Rows, rows[0]), append(out.routes, subject.Routes)
		}
		rows = rows[1:]
	}
	t.Notes = slices.Clone(t.Notes)
	if slices.Contains(d.Project.Sheets.ProMemoria, string(name)) {
		t.Title, t.Rows, out.routes = t.Title+" p.m.", nil, nil
	} else if s.Changes != nil {
		s.markChanges(out, place)
	}
	out.explainEditedMarks()
	out.addDesignersNotes(d)
	return out
}

// explainEditedMarks adds a note for each mark that an edited cell has.
func (s sheet) explainEditedMarks() {
	for i, column := range s.Columns {
		note := table.Note{Number: editedMark(column), Text: "Casella modificata dal progettista: il motivo è nell'elenco delle modifiche."}
		if !slices.Contains(s.Notes, note) && slices.ContainsFunc(s.Rows, func(r table.Row) bool { return r.Cells[i].Edit != nil }) {
			s.Notes = append(s.Notes, note)
		}
	}
}

// addDesignersNotes numbers the notes on the table and on these rows of it, and has each cell refer to its own.
func (s sheet) addDesignersNotes(d *derive.Design) {
	name, count := s.Name, 0
	for _, note := range d.Project.Notes {
		at, err := d.Locate(note.Cell())
		if table.Name(note.Table) != name || note.Row != "" && (err != nil || s.Row(d.Table(name).Rows[at.Row].Key) < 0) {
			continue
		}
		count++
		number := "[" + strconv.Itoa(count) + "]"
		s.Notes = append(s.Notes, table.Note{Number: number, Text: note.Text})
		if note.Row != "" {
			key := cellKey{d.Table(name).Rows[at.Row].Key, s.Columns[at.Column].Key}
			m := s.marks[key]
			m.notes += " " + number
			s.marks[key] = m
		}
	}
}

// markChanges marks the cells that differ, and adds the rows that are gone.
func (s Source) markChanges(t sheet, place derive.StationIndex) {
	marked := false
	for _, row := range s.Changes.Tables[t.Name] {
		if row.New < 0 && s.wasIn(t.Name, row.Old, place) {
			t.Rows = append(slices.Clip(t.Rows), table.Row{Key: row.Key, Cells: make([]table.Cell, len(t.Columns))})
		}
		for _, cell := range row.Cells {
			m := marks{}
			if len(cell.Added) > 0 {
				m.added = cell.Added
			}
			if len(cell.Removed) > 0 {
				m.removed = cell.Removed
			}
			t.marks[cellKey{row.Key, cell.Column}] = m
		}
		marked = marked || t.Row(row.Key) >= 0
	}
	if marked {
		t.Notes = append(
			t.Notes,
			table.Note{
				Number: "Rev.",
				Text:   "Rispetto a " + s.Since + ": in rosso e sottolineato ciò che è nuovo, su giallo e barrato ciò che è tolto.",
			},
		)
	}
}

// wasIn reports whether a row of the old project belongs with a station. That of a station which is gone goes with the first.
func (s Source) wasIn(name table.Name, row int, place derive.StationIndex) bool {
	old := s.Changes.Old.Design
	was := old.RowStation(name, row)
	if place < 0 || was < 0 {
		return place <= 0
	}
	now, _ := s.Design.FindStation(old.Stations[was].Label())
	return max(0, now) == place
}
