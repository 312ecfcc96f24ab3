package sheets

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/table"
)

// overrideTable lists the edits of some tables, and those that name no table at all.
func overrideTable(d *derive.Design, tables []string) *table.Table {
	t := proseTable("Elenco delle modifiche del progettista", "Tabella", "Riga", "Colonna", "Tolto", "Aggiunto", "Motivo", "Stato")
	for i, o := range d.Project.Overrides {
		if !slices.Contains(tables, o.Table) && d.Table(table.Name(o.Table)) != nil {
			continue
		}
		state := "Applicata"
		if d.IsStale(i) {
			state = "Non più applicabile"
		}
		addProse(t, o.Table, o.Row, o.Column, strings.Join(o.Remove, "; "), strings.Join(o.Add, "; "), o.Reason, state)
	}
	return t
}

// proseTable starts a table of free text.
func proseTable(title string, headings ...string) *table.Table {
	t := &table.Table{Title: title}
	for _, heading := range headings {
		t.Columns = append(t.Columns, table.Column{Key: heading, Heading: heading, Content: table.FreeText})
	}
	return t
}

func addProse(t *table.Table, texts ...string) {
	row := table.Row{Cells: make([]table.Cell, len(texts))}
	for i, text := range texts {
		if text != "" {
			row.Cells[i].Entries = []table.Entry{{Name: text}}
		}
	}
	t.Rows = append(t.Rows, row)
}

func problemTable(problems []string) *table.Table {
	t := proseTable("Perché questo documento è una bozza", "Descrizione")
	for _, problem := range problems {
		addProse(t, problem)
	}
	return t
}
