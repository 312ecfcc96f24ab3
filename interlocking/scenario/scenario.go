package scenario

import (
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
)

// Command is a line of a scenario, checked against a design.
type Command struct {
	// Line is its line in the script, from 1.
	Line int
	// Text is the command in English, and Italian in Italian, whichever it was written in.
	Text, Italian string
	verb          *verb
	args          arguments
}

// SyntaxError says which line of a scenario is wrong, and why.
type SyntaxError struct {
	Line  int
	Cause message.Message
}

func (e *SyntaxError) Error() string { return "line " + strconv.Itoa(e.Line) + ": " + e.Cause.Error() }

// Parse reads a whole scenario, so that a mistake shows before anything runs.
// Its error is a *SyntaxError.
func Parse(d *derive.Design, script string) ([]Command, error) {
	var commands []Command
	number := 0
	for line := range strings.Lines(script) {
		number++
		if len(split(line)) == 0 {
			continue
		}
		command, err := ParseCommand(d, line)
		if err != nil {
			return nil, &SyntaxError{number, message.From(err)}
		}
		command.Line = number
		commands = append(commands, command)
	}
	return commands, nil
}

// ParseCommand reads one command, in English or in Italian.
func ParseCommand(d *derive.Design, line string) (Command, error) {
	words := split(line)
	var failure error
	for _, l := range languages {
		// Verbs of more words come first in the table: "occupy line 01" before "occupy 10".
		for i := range verbs {
			command := Command{verb: &verbs[i]}
			rest, ok := command.verb.strip(l, words)
			if !ok {
				continue
			}
			taken, err := command.verb.read(d, l, rest, &command.args)
			if err == nil {
				command.Text, command.Italian = english.spell(command.verb, taken), italian.spell(command.verb, taken)
				return command, nil
			}
			if failure == nil {
				failure = err
			}
		}
	}
	if failure == nil {
		failure = unknownVerb(words)
	}
	return Command{}, failure
}

func unknownVerb(words []string) error {
	typed, known, related := "", []string{}, []string{}
	if len(words) > 0 {
		typed = words[0]
	}
	for _, l := range languages {
		for i := range verbs {
			first, _, _ := strings.Cut(l.verb(verbs[i].words), " ")
			known = append(known, first)
			if strings.EqualFold(first, typed) {
				related = append(related, l.usage(&verbs[i]))
			}
		}
	}
	if len(related) > 0 {
		return message.New("write one of: {1}", strings.Join(related, "; "))
	}
	return message.Compose(`unknown verb "{1}" ({2})`, message.Literal(typed),
		message.Suggest(typed, known, message.New("itinera simulate --help lists the verbs")))
}

// split cuts a line into words, up to any comment. Quotes keep a word whole.
func split(line string) []string {
	var words []string
	for {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			return words
		}
		if quoted, err := strconv.QuotedPrefix(line); err == nil && line[0] == '"' {
			word, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it.
			words, line = append(words, word), line[len(quoted):]
			continue
		}
		word, _, _ := strings.Cut(strings.Fields(line)[0], "#")
		words, line = append(words, word), line[len(word):]
	}
}

func join(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Quote(word)
	}
	return strings.Join(quoted, " ")
}

// Quote spells a name so that a command reads it back as it is.
func Quote[Name ~string](name Name) string {
	text := string(name)
	if text == "" || strings.ContainsAny(text, `#"`) || strings.Join(strings.Fields(text), " ") != text {
		return strconv.Quote(text)
	}
	return text
}
