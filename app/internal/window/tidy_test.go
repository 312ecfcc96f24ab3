package window

import (
	"strings"
	"testing"

	"itinera/editor"
	"itinera/projects/plan"
)

func TestTidyKeepsThePlanInSightAndSaysWhenItHasNothingToDo(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.session.Start(editor.Templates()[2].Project("x"))
	u.settle()
	u.plan.drawing.Fit()
	u.choose("Tidy")
	if !u.plan.drawing.Shows(plan.Enclose(u.session.Plan().Nodes...)) || strings.Contains(u.status.Text, "already") {
		t.Errorf("the plan is out of sight, or unchanged: %q", u.status.Text)
	}
	u.choose("Tidy")
	if !strings.Contains(u.status.Text, "tidy already") {
		t.Errorf("the status is %q", u.status.Text)
	}
}
