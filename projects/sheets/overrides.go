package sheets

import (
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/table"
)

// overrides lists the designer's edits with their reasons, if there are any.
func (doc *document) overrides(d *derive.Design) {
	if len(d.Project.Overrides) == 0 {
		return
	}
	t := proseTable("Elenco delle modifiche del progettista", "Tabella", "Riga", "Colonna", "Tolto", "Aggiunto", "Motivo", "Stato")
	for i, o := range d.Project.Overrides {
		state := "Applicata"
		if d.IsStale(i) {
			state = "Non più applicabile"
		}
		addProse(t, o.Table, o.Row, o.Column, strings.Join(o.Remove, "; "), strings.Join(o.Add, "; "), o.Reason, state)
	}
	doc.table(t)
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
