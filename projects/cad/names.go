package cad

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"itinera/projects/plan"
)

// label is a text of the drawing.
type label struct {
	text, layer string
	at          plan.Point
	height      float64
	// inTrack marks one that a line is broken for, which numbers that line.
	inTrack, used bool
}

func (l *label) width() float64 { return l.height * float64(utf8.RuneCountInString(l.text)) }

var (
	pointsName = regexp.MustCompile(`^(?i:dev(?:iatoio)?\.? ?|n[.°] ?)?([A-Za-z]{0,2}\d{1,4}(?: ?[A-Za-z]{1,3}|[A-Z]\d{1,3}|/\d)?)$`)
	signalName = regexp.MustCompile(`^([\pL\d][\pL\d./-]{0,9})$`)
	// speedOrRoad matches a text that tells of a speed or a level crossing.
	speedOrRoad = regexp.MustCompile(`(?i)km ?/ ?h|\bP\.? ?L\.?A?(?:\b|\d)|passaggio a livello|level crossing`)
)

func isName(text string) bool { return signalName.MatchString(text) }

// nameless is something that a text may name.
type nameless struct {
	at   plan.Point
	name *string
}

// readNames gives points, derailers and signals the texts beside them.
func (t *tracer) readNames() {
	var points, signals []nameless
	for _, v := range t.vertices {
		if len(v.rails) > 2 && !isDiamond(v) {
			points = append(points, nameless{v.at, &v.name})
		}
	}
	for _, r := range t.rails {
		for i, s := range r.symbols {
			switch {
			case s.name != "":
			case s.meaning == Derailer:
				points = append(points, nameless{s.drawn, &r.symbols[i].name})
			case s.meaning.isSignal():
				signals = append(signals, nameless{s.drawn, &r.symbols[i].name})
			}
		}
	}
	t.match(points, pointsName)
	t.match(signals, signalName)
}

// match pairs objects with texts, the nearest first. Names tend to share a layer, so the one that lies by most objects is preferred.
func (t *tracer) match(objects []nameless, form *regexp.Regexp) {
	const reach, handicap = 1.25 * spacing, 0.75 * spacing
	type candidate struct {
		nameless
		*label
		distance float64
	}
	var candidates []candidate
	merit := map[string]float64{}
	for _, o := range objects {
		nearest := map[string]float64{}
		for _, l := range t.labels.near(3*reach, o.at) {
			distance := l.at.Sub(o.at).Len()
			if l.used || l.inTrack || distance > max(reach, 4*l.height) || !form.MatchString(l.text) {
				continue
			}
			if slices.Contains([]string{"30", "60", "100", "130"}, l.text) {
				// It is more likely the speed.
				distance += handicap
			}
			candidates, nearest[l.layer] = append(candidates, candidate{o, l, distance}), max(nearest[l.layer], 1/(1+distance))
		}
		for layer, closeness := range nearest {
			merit[layer] += closeness
		}
	}
	best := 0.0
	for _, m := range merit {
		best = max(best, m)
	}
	cost := func(c candidate) float64 { return c.distance + handicap*(1-merit[c.layer]/best) }
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(cost(a), cost(b)) })
	for _, c := range candidates {
		if !c.used && *c.name == "" {
			*c.name, c.used = strings.ReplaceAll(form.FindStringSubmatch(c.text)[1], " ", ""), true
		}
	}
}
