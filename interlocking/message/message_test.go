package message_test

import (
	"testing"

	"itinera/interlocking/message"
)

func TestRendering(t *testing.T) {
	say := func(template string, args ...string) message.Message {
		return message.New(message.Template(template), args...)
	}
	node := message.Either(message.Literal("n31"), message.Literal("a joint"))
	for want, got := range map[string]string{
		"1 route":            say("{1} {1|route|routes}", "1").Error(),
		"0 routes, 11 cases": say("{1} {1|route|routes}, {2} case{2||s}", "0", "11").Error(),
		"{2} {1|a} {1":       say("{2} {1|a} {1", "x").Error(),
		"{1|a|b}":            say("{1}", "{1|a|b}").Error(),
		"n31":                node.Error(),
		"a joint":            node.In(message.Catalog(nil).Plain()),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
