package revision

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Fingerprint names a design in a few characters that can be compared by eye: "3F2A-91C0-7B1E-55D4".
//
// It covers all that the sheets print of a design but its revision block and letter, so a draft
// that was reviewed keeps its fingerprint when it is issued. Marks, comments and the way in which
// the file is typed are not in it.
func Fingerprint(d *derive.Design) string {
	p := d.Pinned()
	p.RouteNames = d.FrozenNames()
	return fingerprintOf(p)
}

// IssuedFingerprint is the Fingerprint that the sheets of an issued revision have.
func IssuedFingerprint(ctx context.Context, p station.Project, id string) (string, error) {
	issued, err := Reopen(p, id)
	if err != nil {
		return "", err
	}
	return fingerprintOfResult(derive.OnDemand(ctx, issued)), nil
}

func fingerprintOf(p station.Project) string {
	p = p.WithoutReview()
	p.Revisions = nil
	p.Drawing.Underlay, p.Drawing.UnderlayAt, p.Drawing.UnderlayWidth = "", nil, nil
	p.Title.Code, p.Documents = WithLetter(p.Title.Code, ""), slices.Clone(p.Documents)
	for i, document := range p.Documents {
		p.Documents[i].Code = WithLetter(document.Code, "")
	}
	hash := sha256.New()
	spell(hash, "", reflect.ValueOf(p))
	sum := hash.Sum(nil)
	return fmt.Sprintf("%X-%X-%X-%X", sum[:2], sum[2:4], sum[4:6], sum[6:8])
}

// autoKey only says who may renumber an object. Issuing clears it.
const autoKey = "auto"

// spell writes a line for each value that is set, with the keys that lead to it. So a key that
// a later program adds, or saves in another order, changes no fingerprint.
func spell(w io.Writer, path string, value reflect.Value) {
	switch point, isPoint := reflect.TypeAssert[station.Point](value); {
	case isPoint:
		// Adding zero turns the -0 of a mirrored drawing into 0.
		_, _ = fmt.Fprintln(w, path, point.X+0, point.Y+0)
	case value.Kind() == reflect.Pointer:
		spell(w, path, value.Elem())
	case value.Kind() == reflect.Slice:
		for i := range value.Len() {
			spell(w, fmt.Sprint(path, "/", i), value.Index(i))
		}
	case value.Kind() == reflect.Struct:
		byKey := func(a, b station.Field) int { return strings.Compare(a.Key, b.Key) }
		for _, field := range slices.SortedFunc(slices.Values(station.Fields(value.Type())), byKey) {
			if member := value.Field(field.Index); !member.IsZero() && field.Key != autoKey {
				spell(w, path+"/"+field.Key, member)
			}
		}
	case value.CanFloat():
		_, _ = fmt.Fprintln(w, path, value.Float()+0)
	default:
		_, _ = fmt.Fprintf(w, "%s %#v\n", path, value)
	}
}
