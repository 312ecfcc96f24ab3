package ui

import (
	"image/color"
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// contrast is the ratio of WCAG 2.
func contrast(a, b color.Color) float64 {
	luminance := func(c color.Color) float64 {
		linear := func(channel uint32) float64 { return math.Pow((float64(channel)/0xffff+0.055)/1.055, 2.4) }
		r, g, b, _ := c.RGBA()
		return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryTextCanBeReadOnEveryGround(t *testing.T) {
	type names = []fyne.ThemeColorName
	grounds := names{
		theme.ColorNameBackground, theme.ColorNameHeaderBackground, theme.ColorNameMenuBackground, theme.ColorNameOverlayBackground,
		theme.ColorNameInputBackground, theme.ColorNameButton, theme.ColorNameDisabledButton, theme.ColorNameSelection,
	}
	for text, on := range map[fyne.ThemeColorName]names{
		theme.ColorNameForeground: grounds, theme.ColorNamePlaceHolder: grounds, theme.ColorNameDisabled: grounds, theme.ColorNamePrimary: grounds,
		theme.ColorNameSuccess: grounds, theme.ColorNameWarning: grounds, theme.ColorNameError: grounds,
		theme.ColorNameForegroundOnPrimary: {theme.ColorNamePrimary}, theme.ColorNameForegroundOnSuccess: {theme.ColorNameSuccess},
		theme.ColorNameForegroundOnWarning: {theme.ColorNameWarning}, theme.ColorNameForegroundOnError: {theme.ColorNameError},
	} {
		for _, look := range []Theme{{LightShade}, {DarkShade}} {
			for _, ground := range on {
				if ratio := contrast(look.Color(text, 0), look.Color(ground, 0)); ratio < 4.5 {
					t.Errorf("%s: %s on %s is %.2f:1", look.Shade, text, ground, ratio)
				}
			}
		}
	}
}

func TestAnEmptyBoxCanBeSeen(t *testing.T) {
	for _, look := range []Theme{{LightShade}, {DarkShade}} {
		for _, ground := range []fyne.ThemeColorName{theme.ColorNameBackground, theme.ColorNameOverlayBackground} {
			if ratio := contrast(look.Color(theme.ColorNameInputBorder, 0), look.Color(ground, 0)); ratio < 3 {
				t.Errorf("%s: its border on %s is %.2f:1", look.Shade, ground, ratio)
			}
		}
	}
}
