package osm

import (
	"slices"
	"strconv"
	"strings"
)

// is reports whether a key has one of some values.
func (t tags) is(key string, values ...string) bool { return slices.Contains(values, t[key]) }

// has reports whether a key is there, and not to deny something.
func (t tags) has(key string) bool { return !t.is(key, "", "no", "none") }

func (t tags) isOutOfUse() bool { return t.has("disused") || t.has("abandoned") }

// isStation tells a railway's stopping place from a bus's, and from its own platforms.
func (t tags) isStation() bool {
	return t["name"] != "" && (t.is("railway", "station", "halt", "stop", "service_station", "junction", "yard") ||
		t.is("public_transport", "station", "stop_position") && (t.has("train") || !t.has("bus") && !t.has("highway") && !t.has("tram")))
}

// speeds lists, in km/h, all that some keys give. A key may hold several, as for the Italian ranks: "90;95;100".
func (t tags) speeds(keys ...string) (all []float64) {
	const fastest, kmPerMile = 1000, 1.609344
	for _, key := range keys {
		for text := range strings.FieldsFuncSeq(t[key], func(c rune) bool { return c == ';' || c == '|' }) {
			text, miles := strings.CutSuffix(strings.TrimSpace(text), "mph")
			speed, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "km/h")), 64)
			if miles {
				speed *= kmPerMile
			}
			if err == nil && speed > 0 && speed < fastest {
				all = append(all, speed)
			}
		}
	}
	return all
}

// slowest is the least speed that some keys give, or 0.
func (t tags) slowest(keys ...string) float64 {
	if all := t.speeds(keys...); len(all) > 0 {
		return slices.Min(all)
	}
	return 0
}

// lineSpeed is the most that any train runs at on a way, or 0. The highest is the safe one: it asks for the longest warnings.
func (t tags) lineSpeed() float64 {
	return slices.Max(append(t.speeds("maxspeed", "maxspeed:forward", "maxspeed:backward", "maxspeed:tilting"), 0))
}
