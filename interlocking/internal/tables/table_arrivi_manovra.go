package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var arriviManovra = incompatibilities(rules.Arrival, conditions.Shunting, "Incompatibilità itinerari Arrivi (Manovra/Treno e Carrello/Treno)")
