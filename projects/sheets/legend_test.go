package sheets

import (
	"slices"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func TestEverySymbolHasANameAndASample(t *testing.T) {
	for symbol := plan.NoSymbol + 1; symbol <= plan.SymbolFormerName; symbol++ {
		if symbolNames[symbol] == "" || len(symbol.Sample()) == 0 {
			t.Errorf("symbol %d is named %q, and has %d shapes", symbol, symbolNames[symbol], len(symbol.Sample()))
		}
	}
}

func TestPlanSharesItsSheetWithItsTablesAndTheSymbolsInUse(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	pages, err := Preview(t.Context(), Source{Result: derive.Result{Graph: d.Graph, Design: d}}, station.Document{Tables: []string{station.PlanPart}})
	if err != nil || len(pages) != 2 {
		t.Fatalf("there are %d sheets: %v", len(pages), err)
	}
	for text, want := range map[string]bool{"S01": true, "Tabella dei segnali": true, "Tabella delle chiavi": true, "Paraurti": true, "Passaggio a livello": false} {
		if slices.ContainsFunc(pages[1].Shapes, func(s plan.Shape) bool { return s.Text == text }) != want {
			t.Errorf("%q is on the sheet: %v", text, !want)
		}
	}
}
