package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var istradamentiTreno = incompatibilities(rules.Shunting, conditions.Trains, "Incompatibilità istradamenti (Treno/Manovra)")
