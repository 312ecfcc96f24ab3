package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
)

var partenzeManovra = incompatibilities(rules.Departure, conditions.Shunting, "Incompatibilità itinerari Partenze (Manovra/Treno e Carrello/Treno)")
