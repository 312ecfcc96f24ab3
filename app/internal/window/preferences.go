package window

import (
	"encoding/json"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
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

func (w *Window) applyTheme() {
	w.app.Settings().SetTheme(ui.Theme{Shade: ui.Shade(w.app.Preferences().String(themeKey))})
}

func (w *Window) chooseShade(chosen ui.Shade) {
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
