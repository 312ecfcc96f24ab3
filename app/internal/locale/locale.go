// Package locale puts messages into the user's language.
package locale

import (
	"cmp"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pelletier/go-toml/v2"

	"itinera/assets"
	"itinera/interlocking/message"
)

// Language is a language that the program speaks.
type Language string

// The languages.
const (
	English Language = "en"
	Italian Language = "it"
)

var speaksItalian, speaksPlainly atomic.Bool

var (
	plainEnglish = message.Catalog(nil).Plain()
	plainItalian = sync.OnceValue(func() message.Catalog { return italian().Plain() })
)

var italian = sync.OnceValue(func() message.Catalog {
	var catalog message.Catalog
	if err := toml.Unmarshal(assets.Italian, &catalog); err != nil {
		panic(err) // The file is embedded, and a test reads it.
	}
	return catalog
})

// Parse reads a locale such as "it_IT.UTF-8". Any that is not Italian gives English.
func Parse(name string) Language {
	if strings.HasPrefix(strings.ToLower(name), string(Italian)) {
		return Italian
	}
	return English
}

// FromEnvironment returns the language that the user's settings ask for.
func FromEnvironment() Language {
	return Parse(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")))
}

// Use chooses the language of all that is said from now on.
func Use(language Language) { speaksItalian.Store(language == Italian) }

// SpeakPlainly has messages leave out the file's keys and ids, which a window's user never sees.
func SpeakPlainly(plainly bool) { speaksPlainly.Store(plainly) }

// InUse returns the language in use.
func InUse() Language {
	if speaksItalian.Load() {
		return Italian
	}
	return English
}

// Catalog returns the translations of the language in use.
func Catalog() message.Catalog {
	switch plainly := speaksPlainly.Load(); {
	case speaksItalian.Load() && plainly:
		return plainItalian()
	case speaksItalian.Load():
		return italian()
	case plainly:
		return plainEnglish
	default:
		return nil
	}
}

// SheetCatalog returns the translations for what is delivered, which is always Italian.
func SheetCatalog() message.Catalog { return plainItalian() }

// Say renders a message.
func Say(m message.Message) string { return m.In(Catalog()) }

// T renders a template with its arguments.
func T(template message.Template, args ...string) string { return Say(message.New(template, args...)) }

// Figure spells a number with the decimal mark of the language in use.
func Figure(number string) string { return Say(message.Decimal(number)) }

// Time spells a date and a time of day as the language in use does.
func Time(t time.Time) string {
	if speaksItalian.Load() {
		return t.Format("02/01/2006 alle 15:04")
	}
	return t.Format("2 January 2006 at 15:04")
}

// Error renders an error, translated if it is a message.
func Error(err error) string { return Say(message.From(err)) }
