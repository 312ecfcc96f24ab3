package sheets_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func TestReportAndSheetsPrintTheVerdictAndEveryReservation(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	result := verify.Result{Outcomes: []verify.Outcome{{Property: verify.NoCollision, Verdict: verify.Proved, Cases: 7}, {Property: verify.NoOpenCrossing, Verdict: verify.Proved}}}
	want := []string{"Proof: proved with reservations (300, of which accepted: 1)", "agreed with the client", "(150, of which accepted: 1)"}
	for i := range 300 {
		object := "object" + message.Number(i) + "x"
		kind := []verify.ReservationKind{"even", "odd"}[i%2]
		result.Reservations = append(result.Reservations, verify.Reservation{Kind: kind, Object: object, Text: message.Literal("It is assumed")})
		want = append(want, object)
	}
	result.Reservations[3].Accepted = "agreed with the client"
	var report, whole bytes.Buffer
	if _, err := sheets.WriteProof(&report, d, result, "hash", nil); err != nil {
		t.Fatal(err)
	}
	if _, err := sheets.Print(t.Context(), &whole, sheets.Source{Result: derive.Result{Graph: d.Graph, Design: d}, Proof: &result}, sheets.Whole(d.Project)); err != nil {
		t.Fatal(err)
	}
	for pdf, own := range map[*bytes.Buffer][]string{&report: {"proved (7 cases)", "nothing to prove"}, &whole: nil} {
		path := filepath.Join(t.TempDir(), "printed.pdf")
		if err := os.WriteFile(path, pdf.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		text := projecttest.PDFText(t, path)
		for _, part := range append(own, want...) {
			if !strings.Contains(text, part) {
				t.Errorf("%q is not printed", part)
			}
		}
	}
}
