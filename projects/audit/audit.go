package audit

import (
	"context"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Options narrow an audit, and help it.
type Options struct {
	// Table is the only one to compare. With none, all that are found are.
	Table table.Name
	// Stations are those whose rows are compared. With none they are all or, unless
	// there is a Table, all of which the document has a row.
	Stations []derive.StationIndex
	// Headings gives, for headings of the document, the keys of our columns.
	Headings map[string]string
}

// Compare audits the content of a file, or pasted text, against one station's rows of a table, or against all for None.
// It fails where it finds no difference but could not read all.
func Compare(d *derive.Design, name table.Name, place derive.StationIndex, data []byte) (Report, error) {
	doc, err := Read(context.Background(), data, nil)
	if err != nil {
		return Report{}, err
	}
	options := Options{Table: name}
	if place != station.None {
		options.Stations = []derive.StationIndex{place}
	}
	report, err := doc.Audit(d, options)
	if err == nil && len(report.Differences) == 0 && len(report.Unread) > 0 {
		err = report.Unread[0].Describe()
	}
	return report, err
}

// Audit compares the document's tables with a design's. It fails if it could read none, and the report then says why.
// With no Differences, the document agrees with the design only if there is nothing Unread.
func (doc *Document) Audit(d *derive.Design, options Options) (Report, error) {
	s := newSurvey(d, options)
	for _, l := range doc.leaves {
		s.readLeaf(l)
	}
	s.keepToTable()
	s.chooseStations()
	var absent []message.Message
	for _, f := range s.forms {
		copies := s.copies(f.Table)
		for _, pieces := range copies {
			(&auditor{survey: s, table: f.Table, pieces: pieces}).compare()
		}
		if copies == nil && s.Table == "" && len(s.rowsOf(f.Table)) > 0 {
			absent = append(absent, station.DescribeTable(string(f.Name)))
		}
	}
	r := &s.report
	if absent != nil && r.Read != nil {
		r.Absent = append(r.Absent, message.Compose("tables that were not found: {1}", message.Join(", ", absent...)))
	}
	r.Strange = slices.DeleteFunc(r.Strange, func(h Heading) bool { return s.Table != "" && h.Table != s.Table })
	for _, h := range r.Strange {
		if !slices.Contains(r.Ignored, h.Text) {
			r.Ignored = append(r.Ignored, h.Text)
		}
	}
	for _, parts := range []*[]Part{&r.Read, &r.Unread, &r.Skipped} {
		slices.SortStableFunc(*parts, func(a, b Part) int { return a.Place.Page - b.Place.Page })
		*parts = runOn(*parts)
	}
	slices.SortStableFunc(r.Differences, func(x, y Difference) int { return weigh(y.Dangerous) - weigh(x.Dangerous) })
	switch {
	case r.Read != nil:
		return *r, nil
	case s.Table != "":
		t := d.Table(s.Table)
		return *r, message.Compose(`no row has the headings of {1}, with "{2}" among them`, station.DescribeTable(string(t.Name)), message.Literal(t.Columns[identityColumns(t)[0]].Key))
	}
	return *r, message.New("no table of conditions could be read, so nothing was compared")
}

// keepToTable skips the tables that were not asked for.
func (s *survey) keepToTable() {
	skip := func(name table.Name, place Place) bool {
		other := s.Table != "" && name != "" && name != s.Table
		if other {
			s.report.Skipped = append(s.report.Skipped, Part{Place: place, Why: message.New("another table")})
		}
		return other
	}
	s.pieces = slices.DeleteFunc(s.pieces, func(p *piece) bool { return skip(p.table.Name, p.leaf) })
	s.report.Unread = slices.DeleteFunc(s.report.Unread, func(p Part) bool { return skip(p.Table, p.Place) })
}

// chooseStations keeps an audit of a whole document to the stations that it has rows of.
func (s *survey) chooseStations() {
	if s.Stations != nil || s.Table != "" || len(s.design.Stations) < 2 {
		return
	}
	var present []derive.StationIndex
	for _, f := range s.forms {
		for row := 0; len(s.met[f.Table]) > 0 && row < len(f.Rows); row++ {
			// A name that two stations share says nothing of either.
			if key := ourIdentity(f.Table, row); s.met[f.Table][key] >= s.ourRows(f.Table)[key] {
				present = append(present, s.design.RowStation(f.Name, row))
			}
		}
	}
	var absent []string
	for place, known := range s.design.Stations {
		if slices.Contains(present, derive.StationIndex(place)) {
			s.Stations = append(s.Stations, derive.StationIndex(place))
		} else {
			absent = append(absent, known.Name)
		}
	}
	if absent != nil && s.Stations != nil {
		s.report.Absent = append(s.report.Absent, message.New("stations of which no row was found: {1}", strings.Join(absent, ", ")))
	}
}

// rowsOf lists our rows that the document should have.
func (s *survey) rowsOf(t *table.Table) (rows []int) {
	for row := range t.Rows {
		if at := s.design.RowStation(t.Name, row); at != station.None && (s.Stations == nil || slices.Contains(s.Stations, at)) {
			rows = append(rows, row)
		}
	}
	return rows
}

// copies groups a table's pieces. One that mostly repeats rows begins another copy, which must be right by itself.
func (s *survey) copies(t *table.Table) (copies [][]*piece) {
	var met map[string]int
	for _, p := range s.pieces {
		if p.table != t {
			continue
		}
		repeats := 0
		for _, row := range p.theirs {
			key := row.key
			repeats += weigh(s.ourRows(t)[key] > 0 && met[key] >= s.ourRows(t)[key])
		}
		if copies == nil || repeats > 1 && 2*repeats > len(p.theirs) && !slices.ContainsFunc(copies[len(copies)-1], p.complements) {
			copies, met = append(copies, nil), map[string]int{}
		}
		copies[len(copies)-1] = append(copies[len(copies)-1], p)
		for _, row := range p.theirs {
			met[row.key]++
		}
	}
	return copies
}
