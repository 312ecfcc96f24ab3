package scenario_test

import (
	"strings"
	"testing"

	"itinera/projects/projecttest"
)

func TestRoutesAreHeldAndProtectedAsTheirRulesAsk(t *testing.T) {
	for script, project := range map[string]string{
		"lost-detection": "loop", "occupied-during-cancel": "loop", "release-delay": "loop",
		"second-cancel": "second-cancel", "flank-space": "flank-space", "exit-flank": "exit-flank", "common-starter": "common-starter",
	} {
		t.Run(script, func(t *testing.T) {
			const folder = "testdata/locking/"
			j := journal(t, projecttest.Load(t, folder+project+".toml"), string(projecttest.Bytes(t, folder+script+".txt")))
			if log := logOf(j); strings.Contains(log, "failed: expected") {
				t.Error(log)
			}
		})
	}
}
