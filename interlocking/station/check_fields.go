package station

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/message"
)

// checkFields reports the keys that are missing, mistyped or unknown.
func (b *builder) checkFields() {
	for ref, object := range b.Project.objects() {
		fields, raws := Fields(object.Type()), Unread(object)
		for _, raw := range raws {
			b.reportRaw(ref, raw, fields)
		}
		kept := KeptOf(object)
		for _, field := range fields {
			b.checkSpelling(ref, field.Key, object.Field(field.Index), *kept)
			if !field.Required || !isBlank(object.Field(field.Index)) {
				continue
			}
			if !slices.ContainsFunc(raws, func(raw RawField) bool { return raw.Key == field.Key }) {
				b.reportMissing(ref, field.Key)
			}
		}
	}
	for i, review := range b.Project.Reviews {
		if review.Route == "" && review.Row == "" && review.Part == "" {
			b.reportMissing(Ref{KindReview, i}, "route")
		}
		if review.Verdict == "" && review.Draft == "" && len(review.RawFields()) == 0 {
			b.reportMissing(Ref{KindReview, i}, "verdict")
		}
	}
}

// checkSpelling warns of a value that a reader of the file, or of a table, could take for another.
func (b *builder) checkSpelling(ref Ref, key string, value reflect.Value, kept Kept) {
	if typed, ok := kept.TwoReadings(key, value); ok {
		b.report(AmbiguousFigure, ref, key,
			message.New(`"{1}" is {2}, which has two readings: it is taken as a decimal, not as thousands`, key, typed),
			message.New("write {1} for thousands, or {2} for a decimal", strings.Replace(typed, ".", "", 1), typed+"0"))
	}
	switch key {
	case "id", "group", "place", "label", "section":
		if value.Kind() == reflect.String && strings.ContainsFunc(value.String(), separatesEntries) {
			b.report(UnfitName, ref, key,
				message.New("the name {1} would read as two entries in a table", strconv.Quote(shorten(value.String()))),
				message.New("leave semicolons and line breaks out of it"))
		}
	}
}

func separatesEntries(r rune) bool { return r == ';' || r < ' ' }

func (b *builder) reportMissing(ref Ref, key string) {
	b.report(MissingField, ref, key, message.New(`"{1}" is missing or empty`, key), message.New("give it a value"))
}

func isBlank(value reflect.Value) bool {
	return (value.Kind() == reflect.String || value.Kind() == reflect.Slice) && value.Len() == 0
}

func (b *builder) reportRaw(ref Ref, raw RawField, known []Field) {
	if !raw.Expected.IsZero() {
		b.report(MistypedField, ref, raw.Key,
			message.New(`"{1}" cannot be {2}`, raw.Key, shorten(raw.TOML)),
			message.Compose("write {1}", raw.Expected))
		return
	}
	keys := make([]string, len(known))
	for i, field := range known {
		keys[i] = field.Key
	}
	b.report(UnknownKey, ref, raw.Key, message.New(`unknown key "{1}"`, raw.Key),
		message.Suggest(raw.Key, keys, message.New("it is kept, and has no effect")))
}

func shorten(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

func checkUnique[T any, ID ~string](b *builder, kind Kind, objects []T, seen map[ID]bool, id func(T) ID) {
	if seen == nil {
		seen = make(map[ID]bool, len(objects))
	}
	for i, object := range objects {
		name := id(object)
		if name != "" && seen[name] {
			b.report(RepeatedID, Ref{kind, i}, "id",
				message.New(`the id "{1}" is used twice`, string(name)), message.New("rename or remove one of the two"))
		}
		seen[name] = true
	}
}

func (b *builder) checkIDs() {
	p := b.Project
	movable := map[PointsID]bool{}
	checkUnique(b, KindNode, p.Nodes, nil, func(n Node) NodeID { return n.ID })
	checkUnique(b, KindPoints, p.Points, movable, func(s Points) PointsID { return s.ID })
	checkUnique(b, KindDerailer, p.Derailers, movable, func(d Derailer) PointsID { return d.ID })
	checkUnique(b, KindCrossing, p.Crossings, nil, func(c Crossing) CrossingID { return c.ID })
	checkUnique(b, KindSignal, p.Signals, nil, func(s Signal) SignalID { return s.ID })
	checkUnique(b, KindLine, p.Lines, nil, func(l Line) LineID { return l.ID })
	checkUnique(b, KindBerth, p.Berths, nil, func(s Berth) SectionID { return s.Section })
}

// checkRunningFigures refuses a figure with which no train could move or stop.
func (b *builder) checkRunningFigures() {
	check := func(object Ref, key string, figure *float64, least, most float64) {
		if value := Or(figure, least); value < least || value > most {
			b.report(MistypedField, object, key, message.Compose(`"{1}" cannot be {2}`, message.Literal(key), message.Figure(value)),
				message.Compose("write a number from {1} to {2}", message.Figure(least), message.Figure(most)))
		}
	}
	rules := b.Project.Rules
	check(Ref{Kind: KindRules}, "line_speed", rules.LineSpeed, 5, 400)
	check(Ref{Kind: KindRules}, "braking", rules.Braking, 0.1, 3)
	check(Ref{Kind: KindRules}, "sighting", (*float64)(rules.Sighting), 50, 2000)
	for i, track := range b.Project.Tracks {
		check(Ref{KindTrack, i}, "line_speed", track.LineSpeed, 5, 400)
		check(Ref{KindTrack, i}, "gradient", track.Gradient, -60, 60)
	}
}
