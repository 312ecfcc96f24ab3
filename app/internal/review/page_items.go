package review

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// sign is how something stands. Each has a shape of its own, and so needs no colour to be read.
type sign uint8

const (
	noSign sign = iota
	passed
	reserved
	accepted
	failed
	unknown
)

func (s sign) icon() fyne.Resource {
	switch s {
	case passed:
		return theme.NewSuccessThemedResource(theme.ConfirmIcon())
	case reserved:
		return theme.NewWarningThemedResource(theme.WarningIcon())
	case accepted:
		return theme.InfoIcon()
	case failed:
		return theme.NewErrorThemedResource(theme.ErrorIcon())
	case unknown:
		return theme.QuestionIcon()
	default:
		return nil
	}
}

// item is a line of a page, or a heading over others.
type item struct {
	sign       sign
	text, note string
	// key identifies an item from one result to the next. Every heading has one.
	key     string
	station string
	// place and routes are lit on the plan.
	place  []station.Ref
	routes []derive.RouteIndex
	// detail, if set, says more once the item is picked.
	detail func() detail

	under  []*item
	folded bool
}

// detail is what is read beside the list, and what can be done from there.
type detail struct {
	parts   []part
	buttons []ui.Choice
}

// part is a paragraph, under a heading if it has one. With follow, it leads somewhere.
type part struct {
	heading, text message.Message
	follow        func()
}

func (d *detail) add(heading message.Template, text message.Message) {
	if !text.IsZero() {
		d.parts = append(d.parts, part{heading: message.Message{Template: heading}, text: text})
	}
}

// section returns a heading that counts its items.
func section(title message.Template, under []*item) *item {
	return &item{text: locale.T(title), key: string(title), note: message.Number(len(under)), under: under}
}

// sentence words a message with a capital.
func sentence(m message.Message) string {
	text := locale.Say(m)
	for i := range text {
		if i > 0 {
			return strings.ToUpper(text[:i]) + text[i:]
		}
	}
	return text
}

// outline is which of a page's items are in sight.
type outline struct {
	root    *item
	station string
	words   []string
	// toggled holds the headings that the reader has folded or unfolded; extra, how many more items each is to list.
	toggled map[string]bool
	extra   map[string]int
}

// itemsAtOnce is how many items a heading lists before it offers more.
const itemsAtOnce = 50

// outlineRow is an item or, if more is set, the offer of that many more under it.
type outlineRow struct {
	*item
	depth, more int
}

func (o *outline) isOpen(heading *item) bool {
	return heading.folded == o.toggled[heading.key] || len(o.words) > 0
}

func (o *outline) passes(it *item) bool {
	for _, under := range it.under {
		if o.passes(under) {
			return true
		}
	}
	for _, word := range o.words {
		if !strings.Contains(strings.ToLower(it.text), word) {
			return false
		}
	}
	return it.under == nil && (o.station == "" || it.station == "" || it.station == o.station)
}

func (o *outline) rows(parent *item, depth int) (rows []outlineRow) {
	count, most := 0, itemsAtOnce+o.extra[parent.key]
	for _, it := range parent.under {
		if !o.passes(it) {
			continue
		}
		if count++; count <= most {
			if rows = append(rows, outlineRow{item: it, depth: depth}); it.under != nil && o.isOpen(it) {
				rows = append(rows, o.rows(it, depth+1)...)
			}
		}
	}
	if count > most {
		rows = append(rows, outlineRow{parent, depth, count - most})
	}
	return rows
}

// unfoldTo finds the first wanted item that passes the filters, and brings it into the list.
func (o *outline) unfoldTo(parent *item, wanted func(*item) bool) *item {
	for i, it := range parent.under {
		found := o.unfoldTo(it, wanted)
		if it.under == nil && wanted(it) && o.passes(it) {
			found = it
		}
		if found != nil {
			o.toggled[parent.key], o.extra[parent.key] = parent.folded, max(o.extra[parent.key], i+1-itemsAtOnce)
			return found
		}
	}
	return nil
}
