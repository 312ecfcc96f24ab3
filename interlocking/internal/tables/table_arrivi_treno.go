package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var arriviTreno = incompatibilities(rules.Arrival, conditions.Trains, "Incompatibilità itinerari Arrivi (Treno/Treno)")
