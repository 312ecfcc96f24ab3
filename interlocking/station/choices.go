package station

// Variants says which of the paths between two signals are routes.
type Variants string

// The values of Rules.Variants. The empty value means AllVariants.
const (
	AllVariants      Variants = "all"
	PreferredVariant Variants = "preferred"
)

// Choices lists the legal values.
func (Variants) Choices() []string { return []string{"all", "preferred"} }

// Suppression takes away the routes between an origin and an end. With no To it takes all
// those of the origin, and with no From all those to the end.
type Suppression struct {
	From SignalID `toml:"from"`
	// To is a signal or a node, as in a RoutePath.
	To string `toml:"to"`
	Kept
}

// Covers reports whether the suppression takes away the routes of a pair.
func (s Suppression) Covers(from SignalID, to string) bool {
	return (s.From != "" || s.To != "") && (s.From == "" || s.From == from) && (s.To == "" || s.To == to)
}
