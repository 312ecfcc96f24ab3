package review

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
)

// Outcome is what a review comes to.
type Outcome uint8

// The outcomes, worst first.
const (
	NotAccepted Outcome = iota
	Incomplete
	AcceptedWithReservations
	AcceptedOutright
)

// Name words an outcome.
func (o Outcome) Name() message.Message {
	return message.New([...]message.Template{"NOT ACCEPTED", "INCOMPLETE", "ACCEPTED WITH RESERVATIONS", "ACCEPTED"}[o])
}

// Conclude gives the worst outcome that anything calls for, and all the reasons, gravest first. The proof is nil if it was not run.
func Conclude(marks []Mark, p station.Project, proof *verify.Result) (Outcome, []message.Message) {
	outcome, reasons := AcceptedOutright, []message.Message{}
	because := func(worst Outcome, n int, reason message.Template) {
		if n > 0 {
			outcome, reasons = min(outcome, worst), append(reasons, message.New(reason, message.Number(n)))
		}
	}
	stands := func(standings ...verify.Standing) int {
		if proof != nil && slices.Contains(standings, proof.Standing()) {
			return 1
		}
		return 0
	}
	t, open, blocking := Count(marks), OpenRemarks(p.Remarks), 0
	for blocking < len(open) && open[blocking].Severity == station.Blocking {
		blocking++
	}
	own := count(marks, func(m Mark) bool { return m.IsDraftersOwn(p.Revisions) })
	unconfirmed := count(p.Remarks, IsUnconfirmed)
	grave := count(p.Remarks, func(r station.Remark) bool { return IsUnconfirmed(r) && wasEverBlocking(r) })
	because(NotAccepted, stands(verify.StandsBroken), "the proof fails")
	because(NotAccepted, t.Rejected+t.LapsedRejections, "{1} {1|item is|items are} rejected")
	because(NotAccepted, blocking, "{1} blocking {1|comment is|comments are} open")
	because(Incomplete, 1-stands(verify.StandsBroken, verify.StandsReserved, verify.StandsProved), "safety is not proved")
	because(Incomplete, t.Lapsed, "{1} {1|mark has|marks have} lapsed")
	because(Incomplete, t.Unread, "{1} {1|item is|items are} not reviewed")
	because(Incomplete, own, "{1} {1|item was|items were} accepted by the design's own drafter")
	because(Incomplete, grave, "{1} blocking {1|comment was|comments were} closed or graded down, and not by the author")
	because(AcceptedWithReservations, unconfirmed-grave, "{1} {1|comment was|comments were} closed or graded down, and not by the author")
	because(AcceptedWithReservations, len(open)-blocking, "{1} non-blocking {1|comment is|comments are} open")
	because(AcceptedWithReservations, stands(verify.StandsReserved), "the proof has reservations")
	return outcome, reasons
}

func count[T any](all []T, counts func(T) bool) (n int) {
	for _, one := range all {
		if counts(one) {
			n++
		}
	}
	return n
}

// Blamed gives the items that a proof's breaches point at, each with the first that does.
func (r *Reading) Blamed(proof verify.Result) map[Item]verify.Breach {
	blamed := map[Item]verify.Breach{}
	for _, outcome := range slices.Backward(proof.Outcomes) {
		for _, breach := range slices.Backward(outcome.Breaches) {
			for _, item := range r.culprits(breach) {
				blamed[item] = breach
			}
		}
	}
	return blamed
}

// culprits lists the items with an edit to blame, and the routes that the scenario sets. Since a scenario
// may set a route only to bring a train near, those that start where it goes wrong are preferred.
func (r *Reading) culprits(breach verify.Breach) (items []Item) {
	d := r.Design
	for _, o := range breach.Overrides {
		if at, err := d.Locate(d.Project.Overrides[o]); err == nil {
			items = append(items, r.ItemsAt(at)...)
		}
	}
	set := routesSet(d, breach.Script)
	near := slices.DeleteFunc(slices.Clone(set), func(item Item) bool {
		return !slices.Contains(breach.Place, station.Ref{Kind: station.KindSignal, Index: int(d.Routes[item.Route].From)})
	})
	if len(near) == 0 && !slices.ContainsFunc(items, func(item Item) bool { return item.Route != station.None }) {
		near = set
	}
	return append(items, near...)
}

func routesSet(d *derive.Design, script string) (items []Item) {
	for line := range strings.Lines(script) {
		line, _, _ = strings.Cut(line, "#")
		if name, sets := strings.CutPrefix(line, "set "); sets {
			if r, err := d.FindRoute(strings.TrimSpace(name)); err == nil {
				items = append(items, RouteItem(r))
			}
		}
	}
	return items
}
