package station

import (
	"time"
	"unicode/utf8"

	"itinera/interlocking/message"
)

// checkTitle warns of what would be wrong in the title block (cartiglio). None of it stops derivation.
func (b *builder) checkTitle() {
	b.checkCode(Ref{Kind: KindTitle}, b.Project.Title.Code)
	checkUnique(b, KindDocument, b.Project.Documents, nil, func(d Document) string { return d.ID })
	for i, document := range b.Project.Documents {
		b.checkCode(Ref{KindDocument, i}, document.Code)
	}
	var drafted signOff
	for i, r := range b.Project.Revisions {
		ref, before := Ref{KindRevision, i}, drafted
		for _, s := range []signOff{{key: "drafted_on", text: r.DraftedOn}, {key: "checked_on", text: r.CheckedOn}, {key: "approved_on", text: r.ApprovedOn}} {
			var ok bool
			if s.date, ok = parseDate(s.text); !ok {
				if s.text != "" {
					b.report(BadTitle, ref, s.key, message.New(`"{1}" is no date`, s.text), message.Compose("write {1}", message.Literal("19.09.11")))
				}
				continue
			}
			if s.date.Before(before.date) {
				b.report(BadTitle, ref, s.key, message.New("the dates are out of order: {1} follows {2}", s.text, before.text), message.New("check the dates"))
			}
			if before = s; s.key == "drafted_on" {
				drafted = s
			}
		}
	}
}

// signOff is the dated drafting, checking or approval of a revision.
type signOff struct {
	key, text string
	date      time.Time
}

// parseDate reads a date as Italians write it, day first, or as ISO does.
func parseDate(text string) (time.Time, bool) {
	for _, layout := range []string{"2.1.06", "2.1.2006", "2/1/06", "2/1/2006", "2-1-2006", time.DateOnly, "2-1-06"} {
		if date, err := time.Parse(layout, text); err == nil {
			return date, true
		}
	}
	return time.Time{}, false
}

func (b *builder) checkCode(ref Ref, code string) {
	for i, text := range SplitCode(code) {
		if part := CodeParts()[i]; code != "" && utf8.RuneCountInString(text) != part.Length {
			b.report(BadTitle, ref, "code",
				message.New(`the part {1} of the code is "{2}", and should have {3} {3|character|characters}`, part.Caption, text, message.Number(part.Length)),
				message.Compose("write {1}", message.Literal("RS72 01 E ZZ TT IS0203 003 B")))
			return
		}
	}
}
