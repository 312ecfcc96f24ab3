package railway_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// A model that read the derivation would share its mistakes, and so prove them right.
func TestTheModelAndTheSolverDoNotDependOnTheRules(t *testing.T) {
	const root = "itinera/interlocking/"
	trusted := []string{"internal/railway", "internal/circuit", "internal/induction", "internal/sat"}
	judged := []string{"internal/rules", "internal/conditions", "internal/tables", "derive", "logic"}
	for _, name := range trusted {
		output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", root+name).CombinedOutput()
		dependencies := strings.Fields(string(output))
		if err != nil || !slices.Contains(dependencies, root+name) {
			t.Fatalf("go list -deps %s: %v\n%s", name, err, output)
		}
		for _, forbidden := range judged {
			if slices.Contains(dependencies, root+forbidden) {
				t.Errorf("%s depends on %s", name, forbidden)
			}
		}
	}
}
