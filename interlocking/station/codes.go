package station

import (
	"cmp"
	"slices"
)

// Code is a cab signalling code.
type Code string

// The codes. NoCode is the absence of any.
const (
	NoCode          Code = "AC"
	Code75          Code = "75"
	Code120         Code = "120"
	Code120Star     Code = "120*"
	Code120TwoStars Code = "120**"
	Code180         Code = "180"
	Code180Star     Code = "180*"
	Code270         Code = "270"
	Code270Star     Code = "270*"
	Code270TwoStars Code = "270**"
)

var codeNames = []string{"AC", "75", "120", "120*", "120**", "180", "180*", "270", "270*", "270**"}

// Choices lists the legal values, most restrictive first.
func (Code) Choices() []string { return slices.Clone(codeNames) }

// Rank orders codes, from 0 for NoCode. It is -1 for text that is no code.
func (c Code) Rank() int { return slices.Index(codeNames, string(c)) }

// Codes says which sections are coded, and holds the parameters of their codes.
type Codes struct {
	Sections []SectionID `toml:"sections"`
	// These are the least speeds and clear distances that earn a starred code.
	Speed120Star        *Speed  `toml:"speed_120_star"`
	Speed120TwoStars    *Speed  `toml:"speed_120_two_stars"`
	Speed180Star        *Speed  `toml:"speed_180_star"`
	Distance270Star     *Metres `toml:"distance_270_star"`
	Distance270TwoStars *Metres `toml:"distance_270_two_stars"`
	// These are the most that each cause of degrading allows.
	ByZone         Code `toml:"by_zone"`
	ByShuntingZone Code `toml:"by_shunting_zone"`
	ByOutOfService Code `toml:"by_out_of_service"`
	ByTrolley      Code `toml:"by_trolley"`
	ByKeyRL270     Code `toml:"by_key_rl270"`
	ByKeyRL        Code `toml:"by_key_rl"`
	ByKeyLittleRl  Code `toml:"by_key_rl_lower"`
	// OnlyLowering leaves out of a route's row the causes that allow its normal code.
	OnlyLowering bool `toml:"only_lowering"`
	// WideGap is the distance on the drawing from which two tracks are proposed as apart.
	WideGap *float64 `toml:"wide_gap"`
	Kept
}

// DegradeCause is one of the seven things that lower a code, in the order of their columns.
type DegradeCause uint8

// The causes.
const (
	ByZone DegradeCause = iota
	ByShuntingZone
	ByOutOfService
	ByTrolley
	ByKeyRL270
	ByKeyRL
	ByKeyLittleRl
	DegradeCauses
)

// CodeParameters are a project's Codes with the defaults filled in.
type CodeParameters struct {
	Speed120Star, Speed120TwoStars, Speed180Star Speed
	Distance270Star, Distance270TwoStars         Metres
	Degraded                                     [DegradeCauses]Code
	WideGap                                      float64
}

func (c Codes) parameters() CodeParameters {
	return CodeParameters{
		Speed120Star: Or(c.Speed120Star, Speed100), Speed120TwoStars: Or(c.Speed120TwoStars, Speed130), Speed180Star: Or(c.Speed180Star, Speed100),
		Distance270Star: Or(c.Distance270Star, 2700), Distance270TwoStars: Or(c.Distance270TwoStars, 4050),
		Degraded: [DegradeCauses]Code{
			cmp.Or(c.ByZone, Code180), cmp.Or(c.ByShuntingZone, Code180), cmp.Or(c.ByOutOfService, Code180), cmp.Or(c.ByTrolley, Code180),
			cmp.Or(c.ByKeyRL270, Code270), cmp.Or(c.ByKeyRL, Code180), cmp.Or(c.ByKeyLittleRl, Code120),
		},
		WideGap: Or(c.WideGap, 10),
	}
}

// Adjacency says that two sections lie side by side.
type Adjacency struct {
	Section SectionID `toml:"section,required"`
	Beside  SectionID `toml:"beside,required"`
	// Apart tracks have a platform, or as wide a gap, between them.
	Apart bool `toml:"apart"`
	// Auto lets the next proposal replace the entry.
	Auto bool `toml:"auto"`
	Kept
}

// CompareCodes orders codes, most restrictive first.
func CompareCodes(a, b Code) int { return a.Rank() - b.Rank() }
