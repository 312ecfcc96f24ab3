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
	Help message.Message
}

// Verbs lists all forms of command.
func Verbs() []Usage {
	usages := make([]Usage, len(verbs))
	for i, v := range verbs {
		usages[i] = Usage{v.usage(), message.New(v.help)}
	}
	return usages
}

func (v *verb) usage() string {
	form := v.words
	for _, o := range v.operands {
		form += " " + o.name
	}
	return form
}

// strip returns what follows the verb's words, if a line starts with them.
func (v *verb) strip(words []string) (rest []string, ok bool) {
	for word := range strings.SplitSeq(v.words, " ") {
		if len(words) == 0 || !strings.EqualFold(words[0], word) {
			return nil, false
		}
		words = words[1:]
	}
	return words, true
}

func (v *verb) read(d *derive.Design, words []string, into *arguments) error {
	const mostWords = 40
	if len(words) < len(v.operands) || len(v.operands) == 0 && len(words) > 0 || len(words) > mostWords {
		return message.New("write {1}", v.usage())
	}
	return readOperands(d, v.operands, words, into)
}

// readOperands gives each operand as few words as will do, since names and
// aspects may hold spaces. The last takes all that are left.
func readOperands(d *derive.Design, operands []operand, words []string, into *arguments) error {
	switch len(operands) {
	case 0:
		return nil
	case 1:
		return operands[0].read(d, strings.Join(words, " "), into)
	}
	var failure error
	for n := 1; n <= len(words)-len(operands)+1; n++ {
		err := operands[0].read(d, strings.Join(words[:n], " "), into)
		if err == nil {
			if failure = readOperands(d, operands[1:], words[n:], into); failure == nil {
				return nil
			}
		} else if failure == nil {
			failure = err
		}
	}
	return failure
}
