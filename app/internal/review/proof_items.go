package review

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/panel"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/verdict"
)

// longestUnfolded is how many reservations of a kind are listed without being asked for.
const longestUnfolded = 4

var signs = map[verify.Standing]sign{verify.StandsProved: passed, verify.StandsReserved: reserved, verify.StandsBroken: failed, verify.StandsUndecided: unknown}

// tablesOf names the table that a property mostly rests on.
var tablesOf = map[verify.Property]table.Name{
	verify.SignalsProtected: table.Itinerari, verify.ConflictsExcluded: table.ArriviTreno, verify.PointsStill: table.Immobilizzazione,
	verify.TrainProtected: table.Itinerari, verify.AspectsHonest: table.Aspetti, verify.DirectionKept: table.Itinerari,
	verify.RoutesUsable: table.Itinerari, verify.WorksProtected: table.Carrelli, verify.CrossingsClosed: table.Itinerari,
	verify.IndicationsHonest: table.DegradoCodici, verify.NoCollision: table.ArriviTreno, verify.NoDerailment: table.Itinerari,
	verify.NoOpenCrossing: table.Itinerari, verify.OverrunsContained: table.Itinerari, verify.FlanksProtected: table.Itinerari,
	verify.RoomAndTime: table.Aspetti,
}

// sections puts what needs the designer first, and last what the proof takes for granted.
func (v *Proof) sections() []*item {
	var accidents, unsafe, doubts, kinds, properties, idle, assumptions []*item
	for _, doubt := range v.result.Doubts {
		doubts = append(doubts, &item{sign: unknown, text: sentence(doubt)})
	}
	for _, outcome := range v.result.Outcomes {
		for _, breach := range outcome.Breaches {
			if it := v.breachItem(outcome.Property, breach); breach.Accident.IsZero() {
				unsafe = append(unsafe, it)
			} else {
				accidents = append(accidents, it)
			}
		}
		if open := verdict.Open(outcome); !open.IsZero() {
			doubts = append(doubts, &item{sign: unknown, text: sentence(open)})
		}
		if outcome.Standing() == verify.StandsEmpty {
			idle = append(idle, &item{text: sentence(outcome.Property.Statement())})
		} else {
			properties = append(properties, v.propertyItem(outcome))
		}
	}
	for _, group := range verdict.Groups(v.result.Reservations) {
		kinds = append(kinds, v.groupItem(group))
	}
	for _, assumption := range verify.Assumptions() {
		assumptions = append(assumptions, &item{text: sentence(assumption)})
	}
	reservations, notAsked, granted := section("Reservations to weigh", kinds), section("Properties that do not arise here", idle), section("Assumptions", assumptions)
	reservations.note, notAsked.folded, granted.folded = message.Number(len(v.result.Reservations)), true, true
	return []*item{
		section("Accidents that can happen", accidents), section("Other failures", unsafe), section("Left undecided", doubts),
		reservations, section("Safety properties", properties), notAsked, granted,
	}
}

// placed returns an item at some objects, which names their station if there are several.
func (v *Proof) placed(s sign, text string, place []station.Ref) *item {
	it := &item{sign: s, text: text, place: place, station: ui.StationOf(v.design.Territory, place...)}
	if it.station != "" && len(v.design.Stations) > 1 {
		it.text = it.station + " · " + text
	}
	return it
}

func (v *Proof) propertyItem(o verify.Outcome) *item {
	it := &item{sign: signs[o.Standing()], text: message.Number(o.Property) + ". " + locale.Say(o.Property.Statement()), note: locale.Say(o.Standing().Word())}
	for _, breach := range o.Breaches {
		it.place = append(it.place, breach.Place...)
	}
	it.detail = func() (d detail) {
		d.add("", message.Join(": ", o.Property.Statement(), verdict.Outcome(o)))
		for _, breach := range o.Breaches {
			d.parts = append(d.parts, part{text: verdict.Harm(breach), follow: func() {
				v.page.pickFirst(func(other *item) bool { return other.key == breachKey(o.Property, breach) })
			}})
		}
		if name, ok := tablesOf[o.Property]; ok && len(v.design.Table(name).Rows) > 0 {
			d.parts = append(d.parts, part{message.New("Where to read its conditions"), message.Literal(derive.Headings(name).Title), func() { v.page.host.ShowCell(table.Address{Table: name}) }})
		}
		return d
	}
	return it
}

const playableKey = "playable "

func breachKey(property verify.Property, b verify.Breach) string {
	key := message.Number(property) + " " + b.What.Error() + b.Script
	if b.Script != "" {
		return playableKey + key
	}
	return key
}

func isPlayable(it *item) bool { return strings.HasPrefix(it.key, playableKey) }

func (v *Proof) breachItem(property verify.Property, b verify.Breach) *item {
	host, design := v.page.host, v.design
	it := v.placed(failed, sentence(b.What), b.Place)
	it.key = breachKey(property, b)
	it.detail = func() (d detail) {
		d.add("", b.What)
		d.add("The accident", b.Accident)
		heading := message.New("The edits to blame")
		for _, i := range b.Overrides {
			o := design.Project.Overrides[i]
			if at, err := design.Locate(o); err == nil {
				text := message.Compose("{1}. {2}. Reason: {3}", message.Literal(design.Table(at.Table).Title), editor.CellName(design, at), message.Literal(o.Reason))
				d.parts, heading = append(d.parts, part{heading, text, func() { host.ShowCell(at) }}), message.Message{}
			}
		}
		if len(b.Overrides) == 0 {
			d.add("", b.Blame(design.Project))
		}
		d.add("The property that it breaks", property.Statement())
		commands, _ := scenario.Parse(design, b.Script) // One that cannot be read has no steps.
		if d.add("Step by step", panel.Steps(commands)); b.Script != "" {
			d.buttons = append(d.buttons, ui.Choice{Label: "Play on the panel", Do: func() { host.Replay(b) }})
		}
		d.buttons = append(d.buttons, v.goTo(b.Place)...)
		return d
	}
	return it
}

func (v *Proof) goTo(place []station.Ref) []ui.Choice {
	if len(place) == 0 {
		return nil
	}
	return []ui.Choice{{Label: "Open in the Plan tab", Do: func() { v.page.host.ShowObjects(place) }}}
}

func (v *Proof) groupItem(g verdict.Group) *item {
	it := &item{text: sentence(g.Name()), key: string(g.Kind), note: message.Number(len(g.Reservations)), folded: len(g.Reservations) > longestUnfolded}
	it.detail = func() (d detail) {
		d.add("", g.Heading())
		d.add("What to do", g.Advice())
		return d
	}
	for _, r := range g.Reservations {
		it.under = append(it.under, v.reservationItem(g, r))
	}
	slices.SortStableFunc(it.under, func(a, b *item) int { return strings.Compare(a.station, b.station) })
	return it
}

func reservationKey(r *verify.Reservation) string { return string(r.Kind) + " " + r.Object }

func (v *Proof) reservationItem(g verdict.Group, r verify.Reservation) *item {
	it := v.placed(reserved, sentence(r.Text), r.Place)
	if it.key = reservationKey(&r); r.Accepted != "" {
		it.sign, it.note = accepted, locale.T("accepted with a reason")
	}
	it.detail = func() (d detail) {
		d.add("", r.Text)
		d.buttons = append(v.goTo(r.Place), ui.Choice{Label: "Accept…", Do: func() { v.askReason(&r) }})
		if r.Accepted == "" {
			d.add("What to do", g.Advice())
			return d
		}
		d.add("Why it is accepted", message.Literal(r.Accepted))
		d.buttons = append(d.buttons, ui.Choice{Label: "Withdraw", Do: func() {
			v.decide(&r, actions.Withdraw(v.page.host.Session().Project(), r.Kind, r.Object))
		}})
		return d
	}
	return it
}

func (v *Proof) askReason(r *verify.Reservation) {
	host := v.page.host
	ui.Prompt(host, ui.Question{
		Title: "Accept…", Label: "Why this is acceptable. The reason is printed with the verdict:", Text: r.Accepted,
		Above: []fyne.CanvasObject{ui.Paragraph(locale.Say(r.Text))},
		Answer: func(reason string) error {
			if reason != r.Accepted {
				v.decide(r, actions.Accept(host.Session().Project(), *r, reason))
			}
			return nil
		},
	})
}

// decide takes the project's acceptances from another, as one step of the history.
func (v *Proof) decide(r *verify.Reservation, decided station.Project) {
	v.decided = r
	_ = v.page.host.Session().Apply(func(p station.Project) (station.Project, error) { // This edit has no error.
		p.Acceptances = decided.Acceptances
		return p, nil
	})
}
