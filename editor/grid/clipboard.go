package grid

import (
	"iter"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects/sheets"
)

// Block is the texts of some cells, row by row. Rows may differ in length.
type Block [][]string

// longestClipboard is in bytes.
const longestClipboard = 4 << 20

// String spells a block as spreadsheets take it from the clipboard. No text becomes a formula there.
func (b Block) String() string {
	var out strings.Builder
	for _, row := range b {
		for column, text := range row {
			if column > 0 {
				out.WriteByte('\t')
			}
			if strings.HasPrefix(text, "'") && unguarded(text) != text {
				text = "'" + text
			}
			if text = sheets.AsText(text); strings.ContainsAny(text, "\t\r\n") || strings.HasPrefix(text, `"`) {
				text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
			out.WriteString(text)
		}
		// A lone value has no line end, so that it can go into an entry too.
		if len(b) > 1 || len(row) > 1 || slices.Equal(row, []string{""}) {
			out.WriteByte('\n')
		}
	}
	return out.String()
}

// unguarded drops the apostrophe that keeps a text from being a formula.
func unguarded(text string) string {
	if bare := strings.TrimLeft(text, "'"); bare != text && sheets.AsText(bare) != bare {
		return text[1:]
	}
	return text
}

var plainText = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\u2011", "-", "\ufeff", "", "\x00", "")

// ParseBlock reads what a spreadsheet puts on the clipboard. That is not CSV with tabs:
// an empty line is an empty cell, and a quote that does not enclose a whole cell is text.
func ParseBlock(text string) (Block, error) {
	if len(text) > longestClipboard {
		return nil, message.New("The clipboard holds more than {1} MB, which is the limit.", message.Number(longestClipboard>>20))
	}
	if text = plainText.Replace(text); text == "" {
		return nil, message.New("The clipboard holds no text.")
	}
	text = strings.TrimSuffix(text, "\n") + "\n"
	var block Block
	var row []string
	for text != "" {
		cell, end, quoted := quotedCell(text)
		if !quoted {
			end = strings.IndexAny(text, "\t\n")
			cell = text[:end]
		}
		if row = append(row, unguarded(cell)); text[end] == '\n' {
			block, row = append(block, row), nil
		}
		text = text[end+1:]
	}
	return block, nil
}

// quotedCell reads a cell in quotes from the start of some lines, and says where its separator is.
func quotedCell(text string) (cell string, end int, ok bool) {
	for i := 1; text[0] == '"' && i < len(text)-1; i++ {
		if text[i] != '"' {
			continue
		}
		if i++; text[i] != '"' {
			return strings.ReplaceAll(text[1:i-1], `""`, `"`), i, text[i] == '\t' || text[i] == '\n'
		}
	}
	return "", 0, false
}

// Width is the length of the longest row.
func (b Block) Width() (width int) {
	for _, row := range b {
		width = max(width, len(row))
	}
	return width
}

// Landing returns the cells that a block covers when it is pasted on a selection. Along each
// side it is repeated if the selection holds it a whole number of times, and otherwise goes in once.
func (b Block) Landing(selection Range) Range {
	side := func(own, selected int) int {
		if selected%own == 0 {
			return selected
		}
		return own
	}
	first := selection.First
	return Range{first, Position{first.Row + side(len(b), selection.Rows()) - 1, first.Column + side(b.Width(), selection.Columns()) - 1}}
}

// Over lays the block on the cells of its landing, up to a last row and column. A short row leaves its last cells out.
func (b Block) Over(landing Range, last Position) iter.Seq2[Position, string] {
	return func(yield func(Position, string) bool) {
		first, width := landing.First, b.Width()
		for row := first.Row; row <= min(landing.Last.Row, last.Row); row++ {
			texts := b[(row-first.Row)%len(b)]
			for column := first.Column; column <= min(landing.Last.Column, last.Column); column++ {
				if i := (column - first.Column) % width; i < len(texts) && !yield(Position{row, column}, texts[i]) {
					return
				}
			}
		}
	}
}
