package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var istradamentiManovra = incompatibilities(rules.Shunting, conditions.Shunting, "Incompatibilità istradamenti (Manovra/Manovra)")
