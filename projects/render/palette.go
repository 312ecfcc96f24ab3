package render

import (
	"image/color"

	"itinera/projects/plan"
)

// Palette gives each ink its colour on one medium.
type Palette [plan.Inks]color.RGBA

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// Light is for paper and the light theme.
func Light() Palette {
	p := Dark()
	p[plan.InkPaper], p[plan.InkTrack], p[plan.InkSymbol] = rgb(0xffffff), rgb(0x20242a), rgb(0x20242a)
	p[plan.InkLabel], p[plan.InkFaint], p[plan.InkPlatform] = rgb(0x101010), rgb(0x70767e), rgb(0xdfe2e6)
	p[plan.InkSelected], p[plan.InkRoute], p[plan.InkExit] = rgb(0x1a73e8), rgb(0x0b8f4a), rgb(0xe69500)
	p[plan.InkFlank], p[plan.InkOther], p[plan.InkAlarm] = rgb(0x9b3fd1), rgb(0x1a5fe8), rgb(0xf0686a)
	p[plan.InkZone], p[plan.InkAdded], p[plan.InkRemoved] = rgb(0x9a78d6), rgb(0xd80000), rgb(0xd9a400)
	return p
}

// Dark is for the dark theme.
func Dark() Palette {
	return Palette{
		plan.InkPaper: rgb(0x1b1d21), plan.InkTrack: rgb(0xcfd4da), plan.InkSymbol: rgb(0xcfd4da),
		plan.InkLabel: rgb(0xeceff2), plan.InkFaint: rgb(0x8d949c), plan.InkPlatform: rgb(0x383c43),
		plan.InkSelected: rgb(0x5aa2ff), plan.InkRoute: rgb(0x36c977), plan.InkExit: rgb(0xffb52e),
		plan.InkFlank: rgb(0xc88aff), plan.InkOther: rgb(0x4f9bff), plan.InkAlarm: rgb(0xff3b30),
		plan.InkLocked: rgb(0xffffff), plan.InkLampRed: rgb(0xff3b30), plan.InkLampYellow: rgb(0xffd60a),
		plan.InkLampGreen: rgb(0x30e060), plan.InkLampWhite: rgb(0xffffff), plan.InkLampOff: rgb(0x2a2e34), plan.InkZone: rgb(0x9a7fd8),
		plan.InkAdded: rgb(0xff453a), plan.InkRemoved: rgb(0xffd60a), plan.InkStruck: rgb(0xffec80),
	}
}

// Panel is for the quadro luminoso, which is dark in any theme.
func Panel() Palette {
	p := Dark()
	p[plan.InkPaper], p[plan.InkTrack], p[plan.InkSymbol] = rgb(0x0e1013), rgb(0x5d646d), rgb(0x99a0a8)
	p[plan.InkLabel], p[plan.InkFaint], p[plan.InkSelected] = rgb(0xc9ced4), rgb(0x5d646d), rgb(0xffd60a)
	return p
}

// The lengths of a dash and of the space after it, in grid units.
const dashLength, dashSpace = 0.8, 0.45
