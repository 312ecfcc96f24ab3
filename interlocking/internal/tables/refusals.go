package tables

import (
	"errors"
	"maps"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file reports the overrides that cannot be applied.

// unreadableError marks an override whose text is no value at all. That is worse than one which names something
// missing, and has only lapsed: what the designer meant is unknown, so nothing is proved.
type unreadableError struct{ error }

func (e unreadableError) Unwrap() error { return e.error }

func unreadable(template message.Template, args ...string) error {
	return unreadableError{message.New(template, args...)}
}

// IsStale reports whether an override, or a part of it, is not applied.
func (b *Book) IsStale(override int) bool { return b.stale[override] }

// Unreadable lists the overrides that hold a value that cannot be read.
func (b *Book) Unreadable() []int { return slices.Sorted(maps.Keys(b.unreadable)) }

// refuse reports the error, if there is one, that keeps an override from applying.
func (b *Book) refuse(override int, err error) {
	if err == nil {
		return
	}
	b.stale[override] = true
	object := station.Ref{Kind: station.KindOverride, Index: override}
	if _, is := errors.AsType[unreadableError](err); !is {
		b.warnOfLapse(object, err)
		return
	}
	b.unreadable[override] = true
	b.Findings = append(b.Findings, station.Finding{
		Fault: station.UnreadableOverride, Object: object,
		Problem: message.Compose("it cannot be read: {1}", message.From(err)),
		Remedy:  message.New("until it is corrected or removed, nothing is proved and the sheets are marked BOZZA"),
	})
}

func (b *Book) warnOfLapse(object station.Ref, why error) {
	b.warn(object, message.Compose("it no longer applies: {1}", message.From(why)))
}

func (b *Book) warn(object station.Ref, problem message.Message) {
	b.Findings = append(b.Findings, station.Finding{
		Fault: station.StaleOverride, Object: object, Problem: problem, Remedy: message.New("correct it or remove it"),
	})
}

// supersede reports an earlier override whose value a later one has just replaced with another.
func (b *Book) supersede(earlier, later int) {
	if earlier != later && !b.stale[earlier] {
		b.refuse(earlier, message.Compose("a later edit replaces its value: {1}", b.Project.Describe(station.Ref{Kind: station.KindOverride, Index: later})))
	}
}
