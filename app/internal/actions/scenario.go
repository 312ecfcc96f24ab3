package actions

import (
	"errors"
	"io"

	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/projects"
	"itinera/projects/sheets"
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

// Spoken spells a command in the language in use.
func Spoken(command scenario.Command) string {
	if locale.InUse() == locale.Italian {
		return command.Italian
	}
	return command.Text
}

// EventLine words an event with its time.
func EventLine(event scenario.Event) message.Message {
	if locale.InUse() == locale.Italian && !event.Italian.IsZero() {
		event.Text = event.Italian
	}
	return message.Join("  ", message.Literal(scenario.Clock(event.Time)), event.Text)
}

// LogText returns events as the text of a file.
func LogText(events []scenario.Event, catalog message.Catalog) []byte {
	var text []byte
	for _, event := range events {
		text = append(append(text, EventLine(event).In(catalog)...), '\n')
	}
	return text
}

// WriteForms writes the prescriptions given to trains as a PDF.
func WriteForms(d *derive.Design, forms []scenario.Form, path string) ([]message.Message, error) {
	if len(forms) == 0 {
		return nil, At(path, 0, message.New("no train has been given prescriptions"))
	}
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) { return sheets.WriteForms(w, d, forms) })
}
