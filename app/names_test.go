package app_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestANameThatLooksLikeACodeStaysSoInAWorkbook(t *testing.T) {
	for _, name := range []string{"_x0041_", "_x005F_x0041_x0042_"} {
		lay(t, map[string]string{"p.toml": strings.Replace(smallStation, `"I"`, strconv.Quote(name), 1)})
		run(t, "export", "p.toml", "-o", "p.xlsx")
		book, err := excelize.OpenFile("p.xlsx")
		must(t, err)
		rows, err := book.GetRows("itinerari")
		must(t, err)
		if must(t, book.Close()); !slices.Contains(slices.Concat(rows...), "10; "+name) {
			t.Errorf("%s is not among %q", name, rows)
		}
	}
}
