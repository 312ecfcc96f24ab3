package station

// Title is the title block (cartiglio) of the sheets.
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
