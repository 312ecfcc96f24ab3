package actions

import (
	"errors"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/projects"
)

// DecodeScenario reads a scenario from its text. Errors name the path and the line.
func DecodeScenario(d *derive.Design, path string, data []byte) ([]scenario.Command, error) {
	text, err := projects.DecodeText(data)
	if err != nil {
		return nil, At(path, 0, message.From(err))
	}
	commands, err := scenario.Parse(d, string(text))
	if syntax, ok := errors.AsType[*scenario.SyntaxError](err); ok {
		return nil, At(path, syntax.Line, syntax.Cause)
	}
	return commands, err
}
