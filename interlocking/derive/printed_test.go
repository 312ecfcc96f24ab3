package derive_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/internal/property"
	"itinera/projects/projecttest"
)

// anyText draws what a designer might type into a cell: right, nearly right, or nonsense.
func anyText(t *rapid.T, d *derive.Design, at table.Address) string {
	content := d.Table(at.Table).Columns[at.Column].Content
	words := append(d.Choices(content), d.Cell(at).String(), "-", "")
	brackets := slices.Concat([]string{"a", "P.f.", "*", "270", "vedi nota"}, d.Choices(table.Sections)[:4], d.Choices(table.Settings)[:2], d.Choices(table.Zones))
	word := rapid.SampledFrom(words).Draw(t, "word")
	return rapid.OneOf(
		rapid.Just(word),
		rapid.Just(strings.ToLower(strings.ReplaceAll(word, "*", " *"))),
		rapid.Map(rapid.SampledFrom(brackets), func(bracket string) string { return word + " (" + bracket + ")" }),
		rapid.Map(rapid.SampledFrom(words), func(other string) string { return word + "; " + other }),
		rapid.Map(rapid.StringN(0, 4, -1), func(more string) string { return word + more }),
	).Draw(t, "text")
}

func anyEdit(t *rapid.T, d *derive.Design) station.Override {
	filled := slices.DeleteFunc(derive.TableNames(), func(name table.Name) bool { return len(d.Table(name).Rows) == 0 })
	tab := d.Table(rapid.SampledFrom(filled).Draw(t, "table"))
	at := table.Address{Table: tab.Name, Row: rapid.IntRange(0, len(tab.Rows)-1).Draw(t, "row"), Column: rapid.IntRange(0, len(tab.Columns)-1).Draw(t, "column")}
	o := station.Override{Table: string(tab.Name), Row: tab.Rows[at.Row].Key, Column: tab.Columns[at.Column].Key, Reason: "test"}
	if entries := d.Cell(at).Entries; len(entries) > 0 && rapid.Bool().Draw(t, "removes") {
		o.Remove = []string{rapid.SampledFrom(entries).Draw(t, "removed").String()}
	}
	for range rapid.IntRange(0, 2).Draw(t, "additions") {
		o.Add = append(o.Add, anyText(t, d, at))
	}
	return o
}

func TestWhatIsPrintedIsWhatRuns(t *testing.T) {
	var designs []*derive.Design
	for _, p := range projecttest.SmallExamples(t) {
		designs = append(designs, projecttest.Design(t, p))
	}
	property.Check(t, 400, func(t *rapid.T) {
		sound := designs[rapid.IntRange(0, len(designs)-1).Draw(t, "example")]
		p := sound.Project
		for range rapid.IntRange(1, 8).Draw(t, "edits") {
			p.Overrides = append(slices.Clip(p.Overrides), anyEdit(t, sound))
		}
		result := derive.OnDemand(t.Context(), p)
		d := result.Design
		for _, i := range d.Unreadable() {
			if !slices.ContainsFunc(result.Findings, func(f station.Finding) bool { return f.Fault == station.UnreadableOverride && f.Object.Index == i }) {
				t.Errorf("override %d cannot be read, and nothing says so", i)
			}
		}
		compiled := compiledFrom(logic.Compile(d))
		for _, tab := range d.AllTables() {
			for row := range tab.Rows {
				for column, heading := range tab.Columns {
					at := table.Address{Table: tab.Name, Row: row, Column: column}
					if !heading.Content.TakesOverrides() {
						if d.Cell(at).Edit != nil && heading.Content != table.RouteNames {
							t.Errorf("%v was edited, and the logic does not read it", at)
						}
					} else if printed, runs := asRead(d, at), compiled.at(at); !slices.Equal(printed, runs) {
						t.Errorf("%s, %s, %s prints %q and runs %q", tab.Name, tab.Rows[row].Key, heading.Key, printed, runs)
					}
				}
			}
		}
	})
}

// asRead is what a cell says to a reader, who leaves notes aside and takes "P.f." for no section.
func asRead(d *derive.Design, at table.Address) (said []string) {
	content := d.Table(at.Table).Columns[at.Column].Content
	for _, text := range strings.Split(table.Join(d.Cell(at).Entries), "; ") {
		entry := table.SplitBracket(text)
		isNote := content.IsPositional() && !slices.Contains([]string{"-", "="}, entry.Bracket) || len(entry.Bracket) == 1 && strings.Contains("abcdefghijklmnopqrstuvwxyz*", entry.Bracket)
		if isNote || entry.Bracket == derive.RouteEnd {
			text = entry.Name
		}
		if text == table.Empty {
			continue
		}
		if content == table.TrolleyRivals {
			entry = table.Entry{Name: text}
			if _, err := d.Resolve(text, content, nil); err != nil {
				entry = table.SplitBracket(text)
			}
			r, _ := d.Resolve(entry.Name, content, nil)
			text = table.Entry{Name: d.Routes[r].Name, Bracket: entry.Bracket}.String()
		}
		said = append(said, text)
	}
	return slices.Compact(said)
}

// compiled spells, cell by cell, the values that a logic was made from.
type compiled struct {
	*logic.Logic
	cells map[table.Address][]string
}

func (c compiled) put(at table.Address, name, bracket string) {
	c.cells[at] = append(c.cells[at], table.Entry{Name: name, Bracket: bracket}.String())
}

func (c compiled) section(s station.SectionIndex) string {
	if s == station.None {
		return ""
	}
	return string(c.Design.Sections[s].ID)
}

func (c compiled) putGuards(guards []derive.ClearSection) {
	for _, guard := range guards {
		when := ""
		if guard.When.Group != station.None {
			when = string(c.Design.Setting(guard.When))
		}
		c.put(guard.Cell, c.section(guard.Section), when)
	}
}

func compiledFrom(l *logic.Logic) compiled {
	c, d := compiled{l, map[table.Address][]string{}}, l.Design
	for r := range d.AllRoutes() {
		c.putRoute(r)
	}
	for g := range d.Groups {
		c.putGuards(d.Immobilisers(station.GroupIndex(g)))
	}
	for t := range d.Trolleys {
		for _, rival := range d.TrolleyRivals(derive.TrolleyIndex(t)) {
			c.put(rival.Cell, d.Routes[rival.Route].Name, c.section(rival.Until))
		}
	}
	for s := range d.Stations {
		for _, row := range d.NormalityOf(derive.StationIndex(s)) {
			for _, function := range row.Functions {
				c.put(row.FunctionsCell, string(function), "")
			}
			for _, term := range row.Terms {
				text, word := string(d.Keys[term.Key].ID), " o "
				for _, z := range term.Zones {
					text, word = text+word+string(d.Project.Zones[z].ID), " e "
				}
				c.put(row.TermsCell, text, "")
			}
		}
	}
	return c
}

func (c compiled) putRoute(r derive.RouteIndex) {
	d := c.Design
	for _, hold := range c.Routes[r].Holds {
		c.put(hold.Cell, string(d.Setting(hold.Lie)), "")
	}
	c.putGuards(d.SectionsToClear(r))
	for _, entry := range d.Exclusions(r) {
		c.put(entry.Cell, d.Routes[entry.Route].Name, c.section(entry.Until))
	}
	for _, listed := range d.TrolleysListed(r) {
		c.put(listed.Cell, d.Trolleys[listed.Trolley].Name, "")
	}
	needs := d.ListedDependencies(r)
	if needs.Line != station.None {
		c.put(d.DependencyCell(r, table.Blocks), d.Lines[needs.Line].Names[0], "")
	}
	for _, x := range needs.Crossings {
		c.put(d.DependencyCell(r, table.LevelCrossings), string(d.Project.LevelCrossings[x].ID), "")
	}
	for _, k := range needs.Keys {
		c.put(d.DependencyCell(r, table.Keys), string(d.Keys[k].ID), "")
	}
	for _, z := range needs.Zones {
		c.put(d.DependencyCell(r, table.Zones), string(d.Project.Zones[z].ID), "")
	}
}

func (c compiled) at(at table.Address) (said []string) {
	d := c.Design
	switch content := d.Table(at.Table).Columns[at.Column].Content; content {
	case table.SpeedLimit:
		if r := d.RowRoutes(at.Table, at.Row)[0]; d.Routes[r].IsTrain() && d.RouteWay(r).Speed != station.Unrestricted {
			said = []string{message.Number(d.RouteWay(r).Speed)}
		}
	case table.Aspects, table.Rappels:
		for _, showing := range d.Showings(at) {
			shown := d.Shown(showing)
			if !slices.ContainsFunc(c.Signals[showing.Signal].Shows, func(s logic.Shown) bool { return s.Indication == shown }) {
				return []string{"nothing like " + shown.String()}
			}
			if content == table.Aspects {
				said = append(said, string(shown.Aspect))
			} else if shown.Rappel != derive.RappelDark {
				said = append(said, string(shown.Rappel))
			}
		}
	case table.Codes:
		said = c.codes(at)
	case table.DegradedCodes:
		said = c.degraded(at)
	default:
		said = c.cells[at]
	}
	return slices.Compact(said)
}

// codes gives the codes that the logic has for a cell's signals while the next shows what the row says.
func (c compiled) codes(at table.Address) (said []string) {
	d, chain := c.Design, c.Design.AspectChain(at.Row)
	for _, showing := range d.Showings(at) {
		i := slices.IndexFunc(d.Feeds, func(feed derive.Feed) bool {
			if d.HasRole(showing.Signal, station.Distant) {
				return feed.Way.Route == station.None && feed.Way.Next == d.SignalWay(showing.Signal).Next
			}
			return showing.Route != station.None && feed.Way.Route == showing.Route
		})
		next := slices.Index(chain, showing) + 1
		switch {
		case i < 0:
		case next < len(chain):
			said = append(said, string(d.Code(d.Feeds[i].Way, d.Shown(chain[next]))))
		default:
			// The row leaves the next signal open, so each code printed must be one that the logic can give.
			var possible []string
			for _, sighting := range c.Sightings(d.Feeds[i].Way) {
				possible = append(possible, string(d.Code(d.Feeds[i].Way, sighting.Indication)))
			}
			printed := asRead(d, at)
			codes := strings.Split(printed[len(printed)-1], " o ")
			said = append(said, strings.Join(slices.DeleteFunc(codes, func(code string) bool { return !slices.Contains(possible, code) }), " o "))
		}
	}
	return said
}

// degraded keeps those printed entries for whose code the logic has a degrader from this cell, if it has no others.
func (c compiled) degraded(at table.Address) []string {
	d, codes := c.Design, map[string]bool{}
	for _, feed := range d.Feeds {
		if !slices.Contains(d.RowRoutes(at.Table, at.Row), feed.Way.Route) {
			continue
		}
		for _, degrader := range d.Degraders(feed) {
			if degrader.Cell == at {
				codes[string(degrader.Code)] = false
			}
		}
	}
	said := slices.DeleteFunc(asRead(d, at), func(text string) bool {
		code := table.SplitBracket(text).Name
		_, known := codes[code]
		codes[code] = true
		return !known
	})
	for code, printed := range codes {
		if !printed {
			said = append(said, code)
		}
	}
	return said
}

func TestValuesAreReadOrRefused(t *testing.T) {
	const applied, lapsed = station.Fault(""), station.StaleOverride
	for _, c := range []struct {
		table, row, column, add, remove, prints string
		fault                                   station.Fault
	}{
		{"aspetti", "SA01", "Avviso: codice", "270 **", "", "270**", applied},
		{"aspetti", "SA01", "Avviso: codice", "270 (a)", "", "270 (a)", applied},
		{"aspetti", "SA01", "Avviso: codice", "75 (270)", "", "75", station.UnreadableOverride},
		{"aspetti", "SA01", "Avviso: codice", "270 (**)", "", "75", station.UnreadableOverride},
		{"aspetti", "SA01", "Avviso: codice", "180 (max 75)", "", "75", station.UnreadableOverride},
		{"aspetti", "SA01", "Avviso: aspetto", "Gx/Vx (alt)", "", "G", station.UnreadableOverride},
		{"itinerari", "A01-A1", "Velocità", "60 (30 km/h)", "", "60", station.UnreadableOverride},
		{"degrado-codici", "A01-A2", "Zona binario adiacente esclusa", "270 (ZA2)", "", "180 (ZA2)", lapsed},
		{"aspetti", "SA01", "Avviso: codice", "27O", "", "75", station.UnreadableOverride},
		{"aspetti", "SA01", "Avviso: codice", "75 o 270", "", "75", station.UnreadableOverride},
		{"aspetti", "SA01", "Avviso: aspetto", "v (vedi nota)", "", "V (vedi nota)", applied},
		{"aspetti", "SA01", "Avviso: aspetto", "R", "", "G", station.UnreadableOverride},
		{"aspetti", "SA01", "Protezione: codice", "75", "", "-", lapsed},
		{"aspetti", "SA01", "Avviso: C.d.B. codificati a valle", "A2", "", "A1", lapsed},
		{"itinerari", "A01-A1", "Velocità", "60 km", "", "60", station.UnreadableOverride},
		{"itinerari", "A01-A1", "Velocità", "30 (1)", "", "30 (1)", applied},
		{"itinerari", "A7-A9", "Velocità", "30", "", "-", lapsed},
		{"itinerari", "A7-A9", "C.d.B.", "", "AIV", "A13; AIV", lapsed},
		{"arrivi-manovra", "A01-A1", "Carrelli compresi", "", "A01-A1", "A01-A1", lapsed},
	} {
		p := projecttest.Named(t, "doppio-binario")
		o := station.Override{Table: c.table, Row: c.row, Column: c.column, Add: table.Split(c.add, table.FreeText), Remove: table.Split(c.remove, table.FreeText), Reason: "test"}
		p.Overrides = []station.Override{o}
		result, fault := derive.OnDemand(t.Context(), p), applied
		for _, finding := range result.Findings {
			if finding.Object.Kind == station.KindOverride {
				fault = finding.Fault
			}
		}
		at, err := result.Design.Locate(o)
		if err != nil {
			t.Fatal(err)
		}
		if got := result.Design.Cell(at).String(); got != c.prints || fault != c.fault {
			t.Errorf("%+v: prints %q, with fault %q", c, got, fault)
		}
	}
}

func TestAnEditThatALaterOneReplacesIsReported(t *testing.T) {
	p := projecttest.Named(t, "doppio-binario")
	p.Overrides = []station.Override{
		{Table: "aspetti", Row: "A01-A2 > A2-A02 = V, G, R", Column: "Avviso: codice", Add: []string{"75"}, Reason: "test"},
		{Table: "aspetti", Row: "A01-A2 > A2-A02 = V, V, G", Column: "Avviso: codice", Add: []string{"180"}, Reason: "test"},
	}
	if d := projecttest.Design(t, p); !d.IsStale(0) || d.IsStale(1) {
		t.Errorf("stale: %v, %v", d.IsStale(0), d.IsStale(1))
	}
}
