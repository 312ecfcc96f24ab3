package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var partenzeTreno = incompatibilities(rules.Departure, conditions.Trains, "Incompatibilità itinerari Partenze (Treno/Treno)")
