// Package fynelocale keeps Fyne from logging an error at start-up, as it does
// under a locale such as C. Import it for its effect.
//
// Fyne reads the locale in an init function. This one runs first because it
// waits only for os, which Fyne needs too.
package fynelocale

import "os"

func init() {
	// Fyne always speaks "en": the window supplies its words in the language in use.
	// Setting these fixed names cannot fail.
	_ = os.Setenv("LANGUAGE", "en")
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if value := os.Getenv(name); value == "C" || value == "POSIX" {
			_ = os.Setenv(name, "C.UTF-8")
		}
	}
}
