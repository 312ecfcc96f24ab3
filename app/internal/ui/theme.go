package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Shade is the user's choice between light and dark.
type Shade string

// The shades.
const (
	SystemShade Shade = ""
	LightShade  Shade = "light"
	DarkShade   Shade = "dark"
)

// Theme is the window's look: greys, blue for what is chosen or leads somewhere, green
// for what is sound, amber for what needs attention, and red for what is wrong.
type Theme struct{ Shade Shade }

// colours holds each colour as 0xRRGGBBAA, for light and then for dark.
var colours = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xf4f5f7ff, 0x25282dff},
	theme.ColorNameHeaderBackground:    {0xeaecefff, 0x2d3137ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x2d3137ff},
	theme.ColorNameOverlayBackground:   {0xf4f5f7ff, 0x2d3137ff},
	theme.ColorNameInputBackground:     {0xffffffff, 0x1b1d21ff},
	theme.ColorNameInputBorder:         {0x828a96ff, 0x77808cff},
	theme.ColorNameButton:              {0xe3e6eaff, 0x363b42ff},
	theme.ColorNameDisabledButton:      {0xeeeff2ff, 0x2a2d33ff},
	theme.ColorNameSeparator:           {0xd8dbe0ff, 0x3b4048ff},
	theme.ColorNameShadow:              {0x1f232824, 0x00000055},
	theme.ColorNameHover:               {0x1f232812, 0xffffff14},
	theme.ColorNamePressed:             {0x1f232824, 0xffffff28},
	theme.ColorNameFocus:               {0x2a5fa82e, 0x8ab4ee33},
	theme.ColorNameSelection:           {0xd9e5f6ff, 0x2f405aff},
	theme.ColorNameScrollBar:           {0x1f232866, 0xffffff66},
	theme.ColorNameScrollBarBackground: {0x1f23280c, 0xffffff0c},
	theme.ColorNameForeground:          {0x1f2328ff, 0xe3e6eaff},
	theme.ColorNamePlaceHolder:         {0x5d656fff, 0xa8afb9ff},
	theme.ColorNameDisabled:            {0x5d656fff, 0xa8afb9ff},
	theme.ColorNamePrimary:             {0x2a5fa8ff, 0x8ab4eeff},
	theme.ColorNameHyperlink:           {0x2a5fa8ff, 0x8ab4eeff},
	theme.ColorNameSuccess:             {0x246b45ff, 0x7fc49bff},
	theme.ColorNameWarning:             {0x8a5700ff, 0xddb268ff},
	theme.ColorNameError:               {0xad3029ff, 0xf0968fff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x15171aff},
	theme.ColorNameForegroundOnSuccess: {0xffffffff, 0x15171aff},
	theme.ColorNameForegroundOnWarning: {0xffffffff, 0x15171aff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x15171aff},
}

// Color is called by Fyne.
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	pair, own := colours[name]
	hex := pair[0]
	if t.Shade == DarkShade || t.Shade != LightShade && variant == theme.VariantDark {
		hex, variant = pair[1], theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	c := color.NRGBA{R: uint8(hex >> 24), G: uint8(hex >> 16), B: uint8(hex >> 8), A: uint8(hex)}
	switch {
	case !own:
		return theme.DefaultTheme().Color(name, variant)
	case name == theme.ColorNameForeground:
		// Fyne 2.7 draws a menu's shortcuts with the low byte of 95% of this alpha. For 0xffff that is 50; for this, 254.
		const nearlyOpaque = 0xffc9
		return color.RGBA64{R: uint16(c.R) * 0x101, G: uint16(c.G) * 0x101, B: uint16(c.B) * 0x101, A: nearlyOpaque}
	default:
		return c
	}
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText: 13, theme.SizeNameCaptionText: 12, theme.SizeNameSubHeadingText: 15,
	theme.SizeNamePadding: 2, theme.SizeNameInnerPadding: 5, theme.SizeNameInlineIcon: 16, theme.SizeNameLineSpacing: 2,
	theme.SizeNameInputRadius: 4, theme.SizeNameSelectionRadius: 4, theme.SizeNameScrollBar: 10,
}

// Size is called by Fyne.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, own := sizes[name]; own {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

// Font is called by Fyne.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon is called by Fyne.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// LoadFonts has Fyne read the two fonts of every view now. No text may be measured or drawn until it returns.
func LoadFonts() {
	for _, style := range []fyne.TextStyle{{}, {Bold: true}} {
		fyne.MeasureText("0", sizes[theme.SizeNameText], style)
	}
}
