package cli

import (
	"bytes"
	"encoding/json"
	"strings"
)

// orderedObject is a JSON object of strings that keeps the order of its keys.
type orderedObject [][2]string

func (o orderedObject) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for i, member := range o {
		for j, text := range member {
			if i+j > 0 {
				out.WriteByte(",:"[j])
			}
			if err := encoder.Encode(text); err != nil {
				return nil, err
			}
		}
	}
	out.WriteByte('}')
	return out.Bytes(), nil
}

// marshal spells a value on one line.
func marshal[T routeJSON | stateJSON | proofJSON | []findingJSON](value T) (string, error) {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return strings.TrimSuffix(out.String(), "\n"), err
}
