package merge_test

import (
	"strings"
	"testing"

	"itinera/app/internal/merge"
)

func TestAFigureWithTwoReadingsStaysAsTyped(t *testing.T) {
	with := func(more string) []string {
		return []string{"length = 40,", "length = 1.200," + more, "documents = [", "rules = { short_warning = 1.300 }\ndocuments = ["}
	}
	base := edited(t, with("")...)
	merger := merge.New(t.Context(), &base, edited(t, with(" line_speed = 90,")...), edited(t, with(" gradient = 3,")...))
	merged := text(merger.Merge(merge.Choices{}).Project)
	for _, typed := range []string{"length = 1.200,", "short_warning = 1.300\n"} {
		if !strings.Contains(merged, typed) {
			t.Errorf("%q is lost, and its warning with it:\n%s", typed, merged)
		}
	}
}
