package scenario

import (
	"cmp"
	"slices"
	"strings"
)

// language turns the fixed parts of a command into one language. Each leaves alone what it does not know.
type language struct{ verb, word, operand func(string) string }

var (
	english = language{asIs, toEnglish, asIs}
	italian = language{lookingUp(italianVerbs), lookingUp(italianWords), lookingUp(italianOperands)}

	languages = []language{english, italian}
)

func asIs(text string) string { return text }

func lookingUp(dictionary map[string]string) func(string) string {
	return func(text string) string { return cmp.Or(dictionary[text], text) }
}

var englishWords = func() map[string]string {
	words := map[string]string{"si": "yes"}
	for word, translated := range italianWords {
		words[translated] = word
	}
	return words
}()

func toEnglish(word string) string { return cmp.Or(englishWords[strings.ToLower(word)], word) }

// withEnglishPrefix turns "istradamento 10-13" into "shunting 10-13".
func withEnglishPrefix(name string) string {
	if first, rest, more := strings.Cut(name, " "); more && isPrefix(first) {
		return toEnglish(first) + " " + rest
	}
	return name
}

func isPrefix(word string) bool { return toEnglish(word) == "shunting" || toEnglish(word) == "trolley" }

// spell writes a command out from the words that each operand took. Names stay as they were typed.
func (l language) spell(v *verb, taken [][]string) string {
	words := strings.Fields(l.verb(v.words))
	for i, o := range v.operands {
		own := slices.Clone(taken[i])
		isChoice := strings.Contains(o.name, "|") || o.name == aspect.name
		if isChoice || (o.name == route.name || o.name == trolley.name) && len(own) > 1 && isPrefix(own[0]) {
			own[0] = l.word(toEnglish(own[0]))
		}
		words = append(words, own...)
	}
	return join(words)
}

func (l language) usage(v *verb) string {
	form := l.verb(v.words)
	for _, o := range v.operands {
		choices := strings.Split(l.operand(o.name), "|")
		for i := range choices {
			choices[i] = l.word(choices[i])
		}
		form += " " + strings.Join(choices, "|")
	}
	return form
}
