package station

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"itinera/interlocking/message"
)

// AssumedMark stands before a figure that nobody has measured.
const AssumedMark = "~"

// String spells a chainage in kilometres and metres, to the millimetre: "12+345".
func (c Chainage) String() string {
	millimetres, sign := int64(math.Round(math.Abs(float64(c))*1000)), ""
	if c < 0 && millimetres > 0 {
		sign = "-"
	}
	text := fmt.Sprintf("%s%d+%03d.%03d", sign, millimetres/1e6, millimetres/1000%1000, millimetres%1000)
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

var kilometresAndMetres = regexp.MustCompile(`^(?i:km\.?\s*)?(-?)(\d{1,5})\s*\+\s*(\d{3}(?:[.,]\d+)?)$`)

// ParseChainage reads "12+345", "km 12+345,50" and the like. The metres have three
// digits, since "12+34" may be a slip for either 12+034 or 12+340.
func ParseChainage(text string) (Chainage, bool) {
	parts := kilometresAndMetres.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		return 0, false
	}
	metres, err := strconv.ParseFloat(parts[1]+parts[2]+strings.Replace(parts[3], ",", ".", 1), 64)
	return Chainage(math.Round(metres*1000) / 1000), err == nil
}

// Location is a chainage, and whether it is only assumed.
type Location struct {
	Chainage Chainage
	Assumed  bool
}

// String spells an assumed location "~12+345".
func (l Location) String() string { return marked(l.Chainage.String(), l.Assumed) }

// Distance is a length, and whether any part of it is only assumed.
type Distance struct {
	Metres  Metres
	Assumed bool
}

// Plus adds two distances.
func (d Distance) Plus(other Distance) Distance {
	return Distance{d.Metres + other.Metres, d.Assumed || other.Assumed}
}

// String spells the metres to a tenth, and assumed ones "~650".
func (d Distance) String() string {
	return marked(message.Number(math.Round(float64(d.Metres)*10)/10), d.Assumed)
}

// Message quotes a distance in a sentence, with its unit.
func (d Distance) Message() message.Message {
	metres := message.Decimal(Distance{Metres: d.Metres}.String())
	if d.Assumed {
		return message.Compose("{1} m (assumed)", metres)
	}
	return message.Join(" ", metres, message.Literal("m"))
}

func marked(figure string, assumed bool) string {
	if assumed {
		return AssumedMark + figure
	}
	return figure
}
