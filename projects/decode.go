package projects

import (
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// choice is a type with a closed list of values.
type choice interface{ Choices() []string }

var (
	pointType    = reflect.TypeFor[station.Point]()
	metresType   = reflect.TypeFor[station.Metres]()
	secondsType  = reflect.TypeFor[station.Seconds]()
	chainageType = reflect.TypeFor[station.Chainage]()
	projectType  = reflect.TypeFor[station.Project]()
)

// largestNumber bounds distances, times and coordinates, so that no sum overflows.
const largestNumber = 1e8

// synonyms are other words that people type for the values of a choice.
var synonyms = map[string]string{
	"avviso": "distant", "protezione": "home", "partenza": "starter", "intermedio": "intermediate",
	"blocco": "block", "basso": "shunt", "manovra": "shunt", "shunting": "shunt", "bca": "B.ca", "bs2l": "bS2°L",
}

func sameKey(typed, key string) bool {
	return typed == key || strings.EqualFold(strings.TrimSpace(typed), key)
}

// member finds a key, in the exact spelling if the table has it.
func member(table *tomltree.Value, key string) *tomltree.Value {
	if exact := table.Member(key); exact != nil {
		return exact
	}
	if i := slices.IndexFunc(table.Items, func(v tomltree.Value) bool { return sameKey(v.Key, key) }); i >= 0 {
		return &table.Items[i]
	}
	return nil
}

// decodeObject fills an object from a table. What it cannot use, it keeps raw.
func decodeObject(table *tomltree.Value, object reflect.Value) {
	fields := station.Fields(object.Type())
	for i := range table.Items {
		value := &table.Items[i]
		if object.Type() == projectType && sameKey(value.Key, formatKey) {
			continue
		}
		raw := station.RawField{Key: value.Key}
		known := slices.IndexFunc(fields, func(f station.Field) bool { return f.Key == value.Key })
		if known < 0 {
			// A key in another letter case counts, unless the table has the exact one too.
			known = slices.IndexFunc(fields, func(f station.Field) bool { return member(table, f.Key) == value })
		}
		if known >= 0 {
			target := object.Field(fields[known].Index)
			if decode(value, target) {
				keepSpelling(object, fields[known].Key, target.Type(), value)
				continue
			}
			target.SetZero()
			raw.Key, raw.Expected = fields[known].Key, expected(target.Type())
		}
		raw.TOML = value.TOML()
		extra := extraOf(object)
		extra.Fields = append(extra.Fields, raw)
	}
}

// keepSpelling notes a chainage in plain metres, and a figure with two readings, so that each is saved as it was typed.
func keepSpelling(object reflect.Value, key string, t reflect.Type, value *tomltree.Value) {
	if isChainage(t) && !strings.Contains(value.Text, "+") {
		extraOf(object).InMetres = true
	}
	if value.Kind == unstable.Float && isMeasure(t) && thousandsOrDecimals.MatchString(value.Text) {
		extra := extraOf(object)
		extra.Ambiguous = append(extra.Ambiguous, station.RawField{Key: key, TOML: value.Text})
	}
}

// pointee returns the type that an optional field holds, and any other type as it is.
func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

func isChainage(t reflect.Type) bool { return t.Kind() == reflect.Pointer && t.Elem() == chainageType }

// isMeasure reports whether a field holds metres or seconds, which may well run into thousands.
func isMeasure(t reflect.Type) bool {
	t = pointee(t)
	return t == metresType || t == secondsType || t == chainageType
}

// extraOf returns where an object keeps what has no field of its own, and makes that place if need be.
func extraOf(object reflect.Value) *station.Extra {
	kept := station.KeptOf(object)
	if kept.Extra == nil {
		kept.Extra = &station.Extra{}
	}
	return kept.Extra
}

// decode stores a value in a field, and reports whether it is of the field's type.
func decode(value *tomltree.Value, target reflect.Value) bool {
	switch target.Kind() {
	case reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		return decode(value, target.Elem())
	case reflect.Slice:
		return decodeList(value, target)
	case reflect.Struct:
		if target.Type() == pointType {
			return decodePoint(value, target)
		}
		if value.IsTable() {
			decodeObject(value, target)
		}
		return value.IsTable()
	case reflect.Bool:
		target.SetBool(strings.EqualFold(strings.TrimSpace(value.Text), "true"))
		return target.Bool() || strings.EqualFold(strings.TrimSpace(value.Text), "false")
	case reflect.Float64:
		if target.Type() == chainageType {
			if chainage, ok := station.ParseChainage(value.Text); ok {
				target.SetFloat(float64(chainage))
				return true
			}
		}
		n, ok := number(value)
		target.SetFloat(n)
		return ok && (n >= 0 || target.Type() != metresType && target.Type() != secondsType)
	case reflect.Int:
		n, ok := number(value)
		target.SetInt(int64(n))
		return ok && slices.Contains(choicesOf(target.Type()), message.Number(n))
	default:
		return decodeText(value, target)
	}
}

func decodeList(value *tomltree.Value, target reflect.Value) bool {
	items := value.Items
	if !value.IsArray() {
		// One name stands for a list of one.
		if target.Type().Elem().Kind() != reflect.String {
			return false
		}
		items = []tomltree.Value{*value}
	}
	if len(items) > 0 {
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
	}
	for i := range items {
		if !decode(&items[i], target.Index(i)) {
			return false
		}
	}
	return true
}

func decodePoint(value *tomltree.Value, target reflect.Value) bool {
	return value.IsArray() && len(value.Items) == 2 &&
		decode(&value.Items[0], target.Field(0)) && decode(&value.Items[1], target.Field(1))
}

func decodeText(value *tomltree.Value, target reflect.Value) bool {
	if value.IsArray() || value.IsTable() || value.Kind == unstable.Bool {
		return false
	}
	text := strings.TrimSpace(value.Text)
	choices := choicesOf(target.Type())
	// Two keys differ only by case, RL and Rl, so the exact spelling comes first.
	if choices == nil || slices.Contains(choices, text) {
		target.SetString(text)
		return true
	}
	for _, legal := range choices {
		if strings.EqualFold(text, legal) || synonyms[strings.ToLower(text)] == legal {
			target.SetString(legal)
			return true
		}
	}
	return false
}

func choicesOf(t reflect.Type) []string {
	if t.NumMethod() > 0 {
		if c, ok := reflect.TypeAssert[choice](reflect.Zero(t)); ok {
			return c.Choices()
		}
	}
	return nil
}

// thousandsOrDecimals matches "1,200" and "1.200", which Italian and English read differently.
var thousandsOrDecimals = regexp.MustCompile(`^-?[1-9]\d{0,2}[.,]\d{3}$`)

func number(value *tomltree.Value) (float64, bool) {
	text := value.Text
	switch value.Kind {
	case unstable.Integer:
		n, err := strconv.ParseInt(text, 0, 64)
		return float64(n), err == nil && math.Abs(float64(n)) <= largestNumber
	case unstable.Float:
		text = strings.ReplaceAll(text, "_", "")
	case unstable.String:
		text = strings.TrimSpace(text)
		if thousandsOrDecimals.MatchString(text) {
			return 0, false
		}
		text = strings.Replace(text, ",", ".", 1)
	default:
		return 0, false
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil && math.Abs(n) <= largestNumber
}

// expected says what a field of a type must hold.
func expected(t reflect.Type) message.Message {
	t = pointee(t)
	if choices := choicesOf(t); choices != nil {
		return message.New("one of: {1}", strings.Join(choices, ", "))
	}
	switch {
	case t == pointType:
		return message.New("two numbers, [x, y]")
	case t == chainageType:
		return message.New(`kilometres and metres, as in "12+345"`)
	case t == metresType || t == secondsType:
		return message.New("a number, zero or more, with no thousands separator")
	case t.Kind() == reflect.Float64:
		return message.New("a number, with no thousands separator")
	case t.Kind() == reflect.Bool:
		return message.New("true or false")
	case t.Kind() == reflect.Slice:
		return message.Compose("a list in [ ], each item {1}", expected(t.Elem()))
	case t.Kind() == reflect.Struct:
		return message.New("a table of keys")
	default:
		return message.New("text in quotes")
	}
}
