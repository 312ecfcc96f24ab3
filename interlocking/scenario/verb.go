package scenario

import (
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
)

// verb is a form of command: fixed words, then operands.
type verb struct {
	words    string
	operands []operand
	help     message.Template
	act      func(r *Run, a arguments) Outcome
}

// Usage describes a verb.
type Usage struct {
	// Form is as in "throw POINTS N|R".
	Form string
	// Italian is as in "manovra DEVIATOIO N|R".
	Italian string
	Help    message.Message
}

// Verbs lists all forms of command.
func Verbs() []Usage {
	usages := make([]Usage, len(verbs))
	for i, v := range verbs {
		usages[i] = Usage{english.usage(&v), italian.usage(&v), message.New(v.help)}
	}
	return usages
}

// Help says what the command's verb does.
func (c Command) Help() message.Message { return message.New(c.verb.help) }

// strip returns what follows the verb's words, if a line starts with them in a language.
func (v *verb) strip(l language, words []string) (rest []string, ok bool) {
	for word := range strings.SplitSeq(l.verb(v.words), " ") {
		if len(words) == 0 || !strings.EqualFold(words[0], word) {
			return nil, false
		}
		words = words[1:]
	}
	return words, true
}

// read returns the words that each operand took.
func (v *verb) read(d *derive.Design, l language, words []string, into *arguments) ([][]string, error) {
	const mostWords = 40
	if len(words) < len(v.operands) || len(v.operands) == 0 && len(words) > 0 || len(words) > mostWords {
		return nil, message.New("write {1}", l.usage(v))
	}
	return readOperands(d, v.operands, words, into)
}

// readOperands gives each operand as few words as will do, since names and
// aspects may hold spaces. The last takes all that are left.
func readOperands(d *derive.Design, operands []operand, words []string, into *arguments) ([][]string, error) {
	switch len(operands) {
	case 0:
		return nil, nil
	case 1:
		return [][]string{words}, operands[0].read(d, strings.Join(words, " "), into)
	}
	var failure error
	for n := 1; n <= len(words)-len(operands)+1; n++ {
		err := operands[0].read(d, strings.Join(words[:n], " "), into)
		if err == nil {
			var later [][]string
			if later, failure = readOperands(d, operands[1:], words[n:], into); failure == nil {
				return append([][]string{words[:n]}, later...), nil
			}
		} else if failure == nil {
			failure = err
		}
	}
	return nil, failure
}
