package window

import (
	"encoding/json"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

// The keys of the preferences.
const (
	languageKey = "language"
	themeKey    = "theme"
	recentKey   = "recent"
)

func preferredLanguage(app fyne.App) locale.Language {
	if chosen := app.Preferences().String(languageKey); chosen != "" {
		return locale.Parse(chosen)
	}
	// Windows and macOS keep the language outside the environment.
	if locale.Parse(lang.SystemLocale().String()) == locale.Italian {
		return locale.Italian
	}
	return locale.FromEnvironment()
}

func (w *Window) chooseLanguage(language locale.Language) {
	w.app.Preferences().SetString(languageKey, string(language))
	locale.Use(language)
	tab := w.tabs.SelectedIndex()
	w.build()
	w.tabs.SelectIndex(tab)
}

// translateToolkit gives Fyne the words of its entries' menus, since it ships no Italian.
func translateToolkit() {
	words := map[message.Template]string{}
	for _, word := range []message.Template{"Cut", "Copy", "Paste", "Select all", "Undo", "Redo"} {
		words[word] = locale.T(word)
	}
	if data, err := json.Marshal(words); err == nil {
		_ = lang.AddTranslationsForLocale(data, "en") // They stay English if this fails.
	}
}

// shade is the user's choice between light and dark. The empty one follows the system.
type shade string

const (
	systemShade shade = ""
	lightShade  shade = "light"
	darkShade   shade = "dark"
)

// compactTheme is Fyne's own, tightened so that all fits at 1366×768.
type compactTheme struct {
	fyne.Theme
	shade shade
}

func (t compactTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.shade {
	case lightShade:
		variant = theme.VariantLight
	case darkShade:
		variant = theme.VariantDark
	default:
	}
	// Fyne's own grey cannot be read on dark, nor its green on light.
	switch {
	case name == theme.ColorNameDisabled:
		return color.Gray{Y: 0x80}
	case name == theme.ColorNameSuccess && variant == theme.VariantLight:
		return color.RGBA{R: 0x0b, G: 0x8f, B: 0x4a, A: 0xff}
	default:
		return t.Theme.Color(name, variant)
	}
}

func (t compactTheme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNamePadding:
		return 3
	case theme.SizeNameInnerPadding:
		return 5
	default:
		return t.Theme.Size(name)
	}
}

func (w *Window) applyTheme() {
	w.app.Settings().SetTheme(compactTheme{theme.DefaultTheme(), shade(w.app.Preferences().String(themeKey))})
}

func (w *Window) chooseShade(chosen shade) {
	w.app.Preferences().SetString(themeKey, string(chosen))
	w.applyTheme()
	w.recolour()
}

func (w *Window) recentFiles() []string { return w.app.Preferences().StringList(recentKey) }

func (w *Window) remember(path string) {
	const most = 8
	if path != "" {
		recent := append([]string{path}, slices.DeleteFunc(slices.Clone(w.recentFiles()), func(p string) bool { return p == path })...)
		w.app.Preferences().SetStringList(recentKey, recent[:min(most, len(recent))])
	}
}
