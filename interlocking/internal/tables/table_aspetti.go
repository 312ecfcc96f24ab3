package tables

import (
	"slices"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/internal/siting"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// post is one of the four groups of columns of the aspect table, named as its keys begin.
type post string

const (
	distantPost post = "Avviso"
	homePost    post = "Protezione"
	starterPost post = "Partenza"
	blockPost   post = "Blocco"
)

var aspetti = definition[aspectRow]{
	heading: tableInfo{
		name: table.Aspetti, title: "Aspetto segnali", document: aspectsDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "Il codice arriva solo con il blocco orientato per gli arrivi, il C.d.B. di ricoprimento libero, nessun percorso carrelli stabilizzato allo stesso segnale di protezione, e inclusa la zona che lo segue. Il trattino vale nessun C.d.B."},
			{Number: "(2)", Text: "Codice in condizioni normali, senza cause di degrado."},
			{Number: "(3)", Text: "R rosso, G giallo, V verde, x lampeggiante, alt in alternanza; la barra separa le luci dall'alto in basso. L'avviso porta il nome del segnale che annuncia."},
		},
	},
	rows:    func(b *Book) []aspectRow { return b.aspectRows() },
	rowKind: aspectRows,
	columns: slices.Concat(
		[]column[aspectRow]{
			distantPost.signals(), distantPost.aspects(),
			distantPost.codedSections("C.d.B. codificati a valle", "C.d.B. codificati a valle del segnale (1)"), distantPost.codes(),
		},
		homePost.withRoutes(),
		starterPost.withRoutes(),
		[]column[aspectRow]{blockPost.signals(), blockPost.aspects()},
	),
}

func (p post) withRoutes() []column[aspectRow] {
	return []column[aspectRow]{
		p.signals(), p.aspects(), p.rappels(), p.routes(), p.codedSections("C.d.B. codificati", "C.d.B. codificati di itinerario"), p.codes(),
	}
}

func (p post) heading(key, printed string, content table.Content) table.Column {
	return table.Column{Key: string(p) + ": " + key, Heading: printed, Group: "Segnale di " + strings.ToLower(string(p)), Content: content}
}

// signals names a distant by the signal that it announces.
func (p post) signals() column[aspectRow] {
	c := fixed(p.heading("segnale", "Segnale", table.SignalNames), func(b *Book, row aspectRow) []string {
		if p == distantPost && row.posts[0] == p {
			return []string{b.signalID(row.chain[1].Signal)}
		}
		return spellEach(row.at(p), func(s conditions.Showing) string { return b.signalID(s.Signal) })
	})
	c.why = p.whyShown
	return c
}

func (p post) routes() column[aspectRow] {
	c := fixed(p.heading("itinerario", "Itinerario che comanda il segnale", table.RouteNames), func(b *Book, row aspectRow) []string {
		return spellEach(rules.Chain(row.at(p)).Routes(), b.routeName)
	})
	c.why = p.whyShown
	return c
}

func (p post) aspects() column[aspectRow] {
	return indicationColumn(p, p.heading("aspetto", "Aspetto (3)", table.Aspects), aspects, func(i *conditions.Indication) *conditions.Aspect { return &i.Aspect },
		func(signal *station.Signal, aspect conditions.Aspect) bool {
			return slices.Contains(conditions.LegalAspects(signal.Role), aspect)
		})
}

func (p post) rappels() column[aspectRow] {
	return indicationColumn(p, p.heading("rappel", "Rappel", table.Rappels), rappels, func(i *conditions.Indication) *conditions.Rappel { return &i.Rappel },
		func(*station.Signal, conditions.Rappel) bool { return true })
}

// aspectCase is the aspect, or the rappel, of one case of the rule.
type aspectCase struct {
	conditions.Showing
	content table.Content
}

// indicationColumn is a column of aspects or of rappels. An edit replaces a case of the rule, so every cell that shows the case follows it.
func indicationColumn[Light ~string](
	p post, words table.Column, kind *entryKind[Light], part func(*conditions.Indication) *Light, canShow func(*station.Signal, Light) bool,
) column[aspectRow] {
	byRule := func(row aspectRow) []table.Entry {
		return textCell(spellEach(row.at(p), func(s conditions.Showing) Light { return *part(&s.Rule) })...).Entries
	}
	show := func(b *Book, _ table.Address, row aspectRow) table.Cell {
		cell := table.Cell{Entries: byRule(row)}
		for place, showing := range row.at(p) {
			if edit, edited := b.aspects[aspectCase{b.Conditions.EditedCase(showing), words.Content}]; edited {
				entries, shown := slices.Clone(cell.Entries), b.Conditions.Shown(showing)
				entries[place] = table.Entry{Name: string(*part(&shown)), Bracket: edit.note}
				cell.Replace(entries, edit.override)
			}
		}
		return cell
	}
	edit := func(b *Book, at table.Address, row aspectRow) editor {
		showings := row.at(p)
		return valueCell[Light]{
			book: b, kind: kind, reads: [][]table.Entry{byRule(row), show(b, at, row).Entries},
			admit: func(values []Light) error {
				if err := oneForEach(len(showings), len(values)); err != nil {
					return err
				}
				for i, showing := range showings {
					if signal := b.Signal(showing.Signal); !canShow(signal, values[i]) {
						return unreadable("signal {1} cannot show {2}", string(signal.ID), string(values[i]))
					}
				}
				return nil
			},
			store: func(values []Light, notes []string, override int) {
				for i, showing := range showings {
					if values[i] == *part(&showing.Rule) && notes[i] == "" {
						continue
					}
					edited := b.Conditions.Aspects[showing]
					if earlier, was := b.aspects[aspectCase{showing, words.Content}]; was && *part(&edited) != values[i] {
						b.supersede(earlier.override, override)
					}
					*part(&edited) = values[i]
					b.Conditions.Aspects[showing], b.aspects[aspectCase{showing, words.Content}] = edited, caseEdit{override, notes[i]}
				}
			},
		}
	}
	return column[aspectRow]{Column: words, print: show, why: p.whyShown, edit: edit, stage: aspectStage}
}

func oneForEach(signals, values int) error {
	switch {
	case signals == 0:
		return message.New("this row has no signal in these columns")
	case values != signals:
		return unreadable("the cell needs one entry for each of its signals: {1}", message.Number(signals))
	}
	return nil
}

func (p post) whyShown(b *Book, row aspectRow, place int) Explanation {
	showing, why := row.at(p)[place], Explanation{Routes: row.chain.Routes()}
	id := b.signalID(showing.Signal)
	if showing.Rule.Aspect == conditions.Red {
		why.Text = message.New("{1} shows R: it has no route that is locked and clear.", id)
		return why
	}
	parts := []message.Message{message.Compose("{1} shows {2}: {3}.",
		message.Literal(id), message.Literal(showing.Rule.String()), b.whyAnnounced(showing, b.Signalling.WayOf(showing)))}
	if speed := showing.Rule.Speed(); speed != station.Unrestricted {
		parts = append(parts, message.New("The R on top and the rappel limit its route to {1} km/h.", message.Number(speed)))
	}
	why.Text = message.Join(" ", parts...)
	return why
}

func (b *Book) whyAnnounced(showing conditions.Showing, way rules.Way) message.Message {
	shown, next := showing.Rule, showing.Next.Aspect
	if shown.Announcement() == conditions.Yellow && next != "" && next != conditions.Red {
		return message.New("the next signal announces a stop or a speed too close beyond it for a Gx")
	}
	const clearFor = "the next signal is clear for {1} km/h"
	distance := siting.Distance(b.Layout, way).Message()
	return map[conditions.Aspect]message.Message{
		conditions.DoubleYellow:   message.Compose("the stop, {1} away, is close, or the berth is short, dead-ended or occupied", distance),
		conditions.Yellow:         message.Compose("the train must stop {1} further on", distance),
		conditions.Expect30:       message.New(clearFor, "30"),
		conditions.Expect60:       message.New(clearFor, "60"),
		conditions.Expect100:      message.New("the next signal is clear for 100 km/h or more"),
		conditions.FlashingYellow: message.New("the next signal announces a stop or a speed close beyond it"),
		conditions.Green:          message.New("nothing ahead calls for a warning"),
	}[shown.Announcement()]
}
