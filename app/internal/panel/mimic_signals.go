package panel

import (
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

var lampInks = map[station.Colour]plan.Ink{station.RedLight: plan.InkLampRed, station.YellowLight: plan.InkLampYellow, station.GreenLight: plan.InkLampGreen}

// equipmentOf keeps what it finds, which is too slow to derive for each picture.
func (m *mimic) equipmentOf(d *derive.Design, s station.SignalIndex) derive.SignalEquipment {
	for i := len(m.equipment); i <= int(s); i++ {
		m.equipment = append(m.equipment, d.EquipmentOf(station.SignalIndex(i)))
	}
	return m.equipment[s]
}

// lightSignal lights the lamps that a signal has, and writes any aspect but R beside them.
func (l *lighting) lightSignal(s station.SignalIndex) {
	e, head, shown := l.engine, l.plan.Signals[s], l.engine.Signal(s)
	switch shown.Aspect {
	case derive.Dark:
		if e.Value(e.Logic().Signals[s].LampOut) {
			l.markFault(head.Foot)
		}
	case derive.ShuntStop:
	case derive.ShuntProceed:
		l.add(plan.Circle(plan.Disc, plan.InkLampWhite, head.Lamps[0], plan.LampRadius))
	default:
		// The low signal before a common starter flashes while that is clear for its berth.
		if e.Design().CommonStarterOf(s) != station.None && shown.Aspect != derive.Red && l.flash(true) {
			l.add(plan.Circle(plan.Disc, plan.InkLampWhite, head.Lamps[0], plan.LampRadius))
		}
		l.lightLamps(head, l.equipmentOf(e.Design(), s).Lit(shown))
	}
	if !e.Design().Signal(s).HasColouredLights() {
		return
	}
	if l.equipmentOf(e.Design(), s).SpeedSign == station.RappelSign {
		l.drawRappel(head, shown.Rappel)
	}
	caption := aspectCaption(shown)
	// As in the aspects, an x stands for flashing.
	if callingOn := e.CallingOn(s); callingOn != engine.CallingOnDark {
		caption = either(callingOn == engine.CallingOnFlashing, "Avx", "Av")
		if callingOn == engine.CallingOnSteady || l.flash(true) {
			l.lightCallingOn(head)
		}
	}
	if caption != "" {
		l.add(plan.Label(plan.InkLocked, head.CaptionAt(caption), plan.SmallSize, caption))
	}
}

// aspectCaption is what the panel writes beside a signal. The rappel's bars are drawn, so only its speed is written.
func aspectCaption(shown derive.Indication) string {
	if shown.Aspect == derive.Dark || shown.Aspect == derive.Red {
		return ""
	}
	caption, _, _ := strings.Cut(shown.String(), "(")
	return caption
}

// lightLamps writes its colour's letter on each lit lamp, so that colour is not the only cue.
func (l *lighting) lightLamps(head plan.SignalHead, lamps []derive.Lamp) {
	for i, lamp := range lamps[:min(len(lamps), len(head.Lamps))] {
		if lamp.Colour != station.Unlit && (!lamp.Flashing || l.flash(!lamp.InTurn)) {
			l.add(plan.Circle(plan.Disc, lampInks[lamp.Colour], head.Lamps[i], plan.LampRadius),
				plan.Label(plan.InkPaper, head.Lamps[i], 1.7*plan.LampRadius, string(lamp.Colour)))
		}
	}
}

// lightCallingOn draws two small lights across the mast.
func (l *lighting) lightCallingOn(head plan.SignalHead) {
	at, half := head.Foot.Add(head.Forward.Times(0.4)), head.Outward.Times(0.28)
	l.add(plan.Circle(plan.Disc, plan.InkLampWhite, at.Add(half), 0.22), plan.Circle(plan.Disc, plan.InkLampWhite, at.Sub(half), 0.22))
}

// drawRappel puts one bar across the mast for 60, two for 100 and three for 130.
func (l *lighting) drawRappel(head plan.SignalHead, rappel derive.Rappel) {
	for i := range rappel.Bars() {
		at, half := head.Foot.Add(head.Forward.Times(0.5-0.26*float64(i))), head.Outward.Times(0.4)
		l.add(plan.Line(plan.InkLampWhite, 1.6*plan.Thin, at.Add(half), at.Sub(half)))
	}
}
