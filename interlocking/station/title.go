package station

import "strings"

// Title is the cartiglio.
type Title struct {
	Client          string `toml:"client"`
	WorksManagement string `toml:"works_management"`
	Contractor      string `toml:"contractor"`
	Designer        string `toml:"designer"`
	Phase           string `toml:"phase"`
	Project         string `toml:"project"`
	Sheet           string `toml:"sheet"`
	Scale           string `toml:"scale"`
	// Code is the document code, its eight parts separated by spaces.
	Code string `toml:"code"`
	// Remark is printed on every sheet.
	Remark string `toml:"remark"`
	Kept
}

// Revision is a line of the cartiglio's revision block.
type Revision struct {
	ID          string `toml:"id,required"`
	Description string `toml:"description"`
	DraftedBy   string `toml:"drafted_by"`
	DraftedOn   string `toml:"drafted_on"`
	CheckedBy   string `toml:"checked_by"`
	CheckedOn   string `toml:"checked_on"`
	ApprovedBy  string `toml:"approved_by"`
	ApprovedOn  string `toml:"approved_on"`
	// Frozen is the whole project as it was issued, packed.
	Frozen string `toml:"frozen,hidden"`
	// Digest sums up each table as it was issued.
	Digest string `toml:"digest,hidden"`
	Kept
}

// Line returns the cells of the revision's line, as the cartiglio orders them.
func (r Revision) Line() []string {
	return []string{r.ID, r.Description, r.DraftedBy, r.DraftedOn, r.CheckedBy, r.CheckedOn, r.ApprovedBy, r.ApprovedOn}
}

// Unsigned returns the revision with nobody's check or approval.
func (r Revision) Unsigned() Revision {
	r.CheckedBy, r.CheckedOn, r.ApprovedBy, r.ApprovedOn = "", "", "", ""
	return r
}

// CodePart is one of the eight parts of a document code.
type CodePart struct {
	Caption string
	Length  int
}

// CodeParts lists the parts of a document code. The last is the revision.
func CodeParts() []CodePart {
	return []CodePart{{"COMMESSA", 4}, {"LOTTO", 2}, {"FASE", 1}, {"ENTE", 2}, {"TIPO DOC.", 2}, {"OPERA/DISCIPLINA", 6}, {"PROGR.", 3}, {"REV.", 1}}
}

// The places of two parts in a code.
const SerialPart, RevisionPart = 6, 7

// blankPart keeps the place of a part that is yet to be typed.
const blankPart = "_"

// SplitCode returns the eight parts of a code, typed with spaces between them or, if all are there, without.
func SplitCode(code string) []string {
	parts, whole, typed := make([]string, len(CodeParts())), 0, strings.Fields(code)
	for _, part := range CodeParts() {
		whole += part.Length
	}
	if joined := []rune(strings.Join(typed, "")); len(joined) == whole && len(typed) != len(parts) {
		for i, part := range CodeParts() {
			parts[i], joined = string(joined[:part.Length]), joined[part.Length:]
		}
		return parts
	}
	for i, text := range typed {
		if place := min(i, RevisionPart); text != blankPart {
			parts[place] = strings.TrimSpace(parts[place] + " " + text)
		}
	}
	return parts
}

// JoinCode undoes SplitCode.
func JoinCode(parts []string) string {
	var texts []string
	for _, part := range parts {
		if part = strings.Join(strings.Fields(part), ""); part == "" {
			part = blankPart
		}
		texts = append(texts, part)
	}
	return strings.TrimRight(strings.Join(texts, " "), " "+blankPart)
}

// Party is one of those whom the cartiglio names, spelt as its key in Title.
type Party string

// Choices lists the legal values, in the cartiglio's order.
func (Party) Choices() []string {
	return []string{"client", "works_management", "contractor", "designer"}
}

// Logo is a party's picture.
type Logo struct {
	Party Party `toml:"party,required"`
	// Image is a PNG or a JPEG, in base 64.
	Image string `toml:"image,required,hidden"`
	Kept
}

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
