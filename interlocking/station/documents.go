package station

// Paper is the size of a document's sheets. The empty value means A4.
type Paper string

// The papers, all landscape. LongSheet is as high as A3, and is folded to A4.
const (
	A4        Paper = "A4"
	A3        Paper = "A3"
	LongSheet Paper = "long"
)

// Choices lists the legal values.
func (Paper) Choices() []string { return []string{"A4", "A3", "long"} }

// PlanPart stands for the piano schematico among a document's tables.
const PlanPart = "piano"

// Document is one of a set of files to deliver.
type Document struct {
	ID    string `toml:"id,required"`
	Title string `toml:"title"`
	// Code ends with the document's own revision letter.
	Code   string   `toml:"code"`
	Paper  Paper    `toml:"paper"`
	Tables []string `toml:"tables"`
	Kept
}

// Sheets holds the choices that affect only what is printed.
type Sheets struct {
	Paper Paper `toml:"paper"`
	// ProMemoria lists the tables that are printed without their rows, marked p.m.
	ProMemoria []string `toml:"pro_memoria"`
	// Since is the issued revision against which changes are marked.
	Since string `toml:"since"`
	Kept
}

// Note is the designer's note under a table. With a row and a column, that cell refers to it.
type Note struct {
	Table  string      `toml:"table,required"`
	Row    string      `toml:"row"`
	Column string      `toml:"column"`
	Text   string      `toml:"text,required"`
	Paths  []RoutePath `toml:"paths,hidden"`
	Kept
}

// Cell returns the note's cell in the form by which overrides find theirs.
func (n Note) Cell() Override {
	return Override{Table: n.Table, Row: n.Row, Column: n.Column, Paths: n.Paths}
}

// At returns the note tied to the cell of an override.
func (n Note) At(cell Override) Note {
	n.Table, n.Row, n.Column, n.Paths = cell.Table, cell.Row, cell.Column, cell.Paths
	return n
}
