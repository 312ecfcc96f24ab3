package window

import (
	"cmp"
	"slices"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds what the inspector shows in a field that is left empty.

// hintOf returns a field's default, or the form that it takes.
func hintOf(p station.Project, kind station.Kind, key string) string {
	v := p.Parameters()
	if kind == station.KindSiting {
		return sitingHint(key)
	}
	if kind == station.KindTrack && key == "line_speed" {
		return message.Number(station.Or(p.Rules.LineSpeed, station.DefaultLineSpeed))
	}
	if kind == station.KindKey {
		return map[string]string{"kind": valueName("points")}[key]
	}
	if kind == station.KindSignal && slices.Contains(equipmentKeys, key) {
		return locale.T("by the rule")
	}
	if kind == station.KindRules && key == "sighting" {
		// Its default follows the project's own line speed.
		return message.Number(station.Project{Rules: station.Rules{LineSpeed: p.Rules.LineSpeed}}.Parameters().Sighting)
	}
	if kind == station.KindRules || kind == station.KindTimers || kind == station.KindCodes {
		v = station.Project{}.Parameters()
	}
	if kind == station.KindTimers && key == "exit_zone" {
		return message.Number(v.ExitZoneDelay)
	}
	degraded := func(cause station.DegradeCause) string { return string(v.Codes.Degraded[cause]) }
	return map[string]string{
		"length": message.Number(station.DefaultLength), "speed": message.Number(station.Speed30), "normal_speed": valueName("0"), "protects": "N",
		"exit_zone": message.Number(v.ExitZone), "clearance": message.Number(v.Clearance), "toe_distance": message.Number(v.ToeDistance),
		"short_stop": message.Number(v.ShortStop), "short_warning": message.Number(v.ShortWarning), "flank": valueName("true"),
		"points": message.Number(v.PointsTime), "single_section": message.Number(v.SingleSectionDelay), "cancel_arrival": message.Number(v.CancelArrival),
		"cancel_departure": message.Number(v.CancelDeparture), "cancel_shunting": message.Number(v.CancelShunting),
		"level_crossing": message.Number(v.LevelCrossingTime), "trolleys": string(cmp.Or(p.Equipment.Trolleys, station.V401)),
		"installation": string(cmp.Or(p.Equipment.Installation, station.ACEI)), "block": string(station.AutomaticBlock), "rulebook": string(station.DELB),
		"speed_120_star": message.Number(v.Codes.Speed120Star), "speed_120_two_stars": message.Number(v.Codes.Speed120TwoStars), "speed_180_star": message.Number(v.Codes.Speed180Star),
		"distance_270_star": message.Number(v.Codes.Distance270Star), "distance_270_two_stars": message.Number(v.Codes.Distance270TwoStars),
		"by_zone": degraded(station.ByZone), "by_shunting_zone": degraded(station.ByShuntingZone), "by_out_of_service": degraded(station.ByOutOfService),
		"by_trolley": degraded(station.ByTrolley), "by_key_rl270": degraded(station.ByKeyRL270), "by_key_rl": degraded(station.ByKeyRL),
		"by_key_rl_lower": degraded(station.ByKeyLittleRl), "wide_gap": message.Number(v.Codes.WideGap), "modes": "J, SPT, EDCO", "functions": "MD, bS2L, alB",
		"line_speed": message.Number(v.LineSpeed), "braking": message.Number(v.Braking),
		"chainage": locale.T("e.g. {1}", "12+345"), "gradient": "0",
		"paper":    string(station.A4),
		"variants": valueName(string(station.AllVariants)),
		"through":  locale.T("by the rule"), "exit_options": locale.T("e.g. {1}", "04 R; 06 R"), "approach": locale.T("e.g. {1}", "1, 2"), "underlay_at": "0, 24", "underlay_width": "110",
	}[key]
}

func sitingHint(key string) string {
	s := station.Project{}.Parameters().Siting
	return message.Number(map[string]station.Metres{
		"distant_slow": s.DistantSlow, "distant_medium": s.DistantMedium, "distant_fast": s.DistantFast,
		"slow_speed": station.Metres(s.SlowSpeed), "medium_speed": station.Metres(s.MediumSpeed), "after_gx": s.AfterGx, "after_gx_coded": s.AfterGxCoded,
		"home_to_points": s.HomeToPoints, "starter_to_buffer": s.StarterToBuffer, "sighting_slow": s.SightingSlow, "sighting_fast": s.SightingFast,
		"train_length": s.TrainLength, "tolerance": s.Tolerance,
	}[key])
}
