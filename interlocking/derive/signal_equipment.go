package derive

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// SignalEquipment is what a signal carries. Its Lit method gives the lights for an indication.
type SignalEquipment = conditions.SignalEquipment

// Lamp is the state of one light.
type Lamp = conditions.Lamp

// Shortfall is an indication that the tables ask for a way, and that its signal's equipment cannot show.
type Shortfall = rules.Shortfall

// EquipmentOf returns what a signal carries: what its aspects and routes need, unless the project
// says otherwise. A drawing with errors has no Design, and uses Territory.PlainEquipment.
func (d *Design) EquipmentOf(s station.SignalIndex) SignalEquipment {
	return d.book.Signalling.EquipmentOf(s)
}

// NeededEquipment is the least that shows all which the tables ask of a signal.
func (d *Design) NeededEquipment(s station.SignalIndex) SignalEquipment {
	return d.book.Signalling.NeededEquipment(s)
}

// Indications lists all that the tables, as edited, ask a signal to show, most restrictive first.
func (d *Design) Indications(s station.SignalIndex) []Indication {
	return d.book.Signalling.Indications(s)
}

// Shortfalls lists what a signal cannot show. A main signal never clears for such a way, and a distant shows G instead.
func (d *Design) Shortfalls(s station.SignalIndex) []Shortfall {
	return d.book.Signalling.Shortfalls(s)
}
