// Package property runs the project's property tests: seeded, so that every run is the same, and shrinking what fails.
package property

import (
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check tries a property so many times. The flags -rapid.checks and -rapid.seed ask for more, or for others.
func Check(t *testing.T, times int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.checks": strconv.Itoa(times), "rapid.seed": "1", "rapid.nofailfile": "true"} {
		setting := flag.Lookup(name)
		if setting.Value.String() != setting.DefValue {
			continue
		}
		if err := setting.Value.Set(value); err != nil {
			t.Fatal(err)
		}
		defer func() { _ = setting.Value.Set(setting.DefValue) }() // A flag takes its own default.
	}
	rapid.Check(t, property)
}
