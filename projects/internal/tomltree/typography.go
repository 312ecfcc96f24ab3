package tomltree

import "strings"

// Straighten undoes what a word processor does to TOML: curly quotes around a string,
// and no-break spaces between keys and values. Inside strings and comments they are text, and stay.
func Straighten(text []byte) []byte {
	var out strings.Builder
	// closers end the string or comment that is open, and quote is what to write for them.
	var closers string
	var quote rune
	escaped := false
	for _, r := range string(text) {
		switch {
		case escaped:
			escaped = false
		case closers != "":
			escaped = r == '\\' && quote == '"'
			if strings.ContainsRune(closers, r) {
				r, closers = quote, ""
			}
		case r == '#':
			closers, quote = "\n", '\n'
		case r == '"' || r == '\'':
			closers, quote = string(r), r
		case strings.ContainsRune("“”„", r):
			r, closers, quote = '"', `“”"`, '"'
		case strings.ContainsRune("‘’", r):
			r, closers, quote = '\'', "‘’'", '\''
		case r == '\u00A0':
			r = ' '
		}
		out.WriteRune(r)
	}
	return []byte(out.String())
}
