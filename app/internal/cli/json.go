package cli

import (
	"encoding/json"
	"errors"
	"strings"
)

// orderedObject is a JSON object of strings that keeps the order of its keys.
type orderedObject []member

type member struct{ key, value string }

func (o *orderedObject) add(key, value string) { *o = append(*o, member{key, value}) }

func (o orderedObject) MarshalJSON() ([]byte, error) {
	members := make([]string, len(o))
	for i, m := range o {
		key, keyErr := marshal(m.key)
		value, valueErr := marshal(m.value)
		if err := errors.Join(keyErr, valueErr); err != nil {
			return nil, err
		}
		members[i] = key + ":" + value
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}

// marshal spells a value on one line.
func marshal[T string | routeJSON | stateJSON | proofJSON | []findingJSON](value T) (string, error) {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return strings.TrimSuffix(out.String(), "\n"), err
}
