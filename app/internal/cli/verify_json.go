package cli

import (
	"itinera/interlocking/verify"
	"itinera/projects/verdict"
)

type proofJSON struct {
	Verdict      verify.Standing   `json:"verdict"`
	Properties   []propertyJSON    `json:"properties"`
	Reservations []reservationJSON `json:"reservations"`
}

type propertyJSON struct {
	ID    verify.Property `json:"id"`
	State verify.Standing `json:"state"`
	Cases int             `json:"cases"`
}

type reservationJSON struct {
	Kind   verify.ReservationKind `json:"kind"`
	Object string                 `json:"object"`
	Text   string                 `json:"text"`
}

// printProofJSON tells the doubts on standard error, since the JSON has no place for them.
func (c *console) printProofJSON(result verify.Result) error {
	proof := proofJSON{Verdict: result.Standing(), Properties: []propertyJSON{}, Reservations: []reservationJSON{}}
	for _, o := range result.Outcomes {
		proof.Properties = append(proof.Properties, propertyJSON{o.Property, o.Standing(), o.Cases})
	}
	for _, r := range result.Reservations {
		proof.Reservations = append(proof.Reservations, reservationJSON{r.Kind, r.Object, verdict.Reservation(r).In(nil)})
	}
	text, err := marshal(proof)
	if err != nil {
		return err
	}
	c.print(text)
	for _, doubt := range result.Doubts {
		c.tell(doubt)
	}
	return nil
}
