package sheets_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/logic"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/lapse"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func acceptAll(t *testing.T, p station.Project) station.Project {
	d := projecttest.Design(t, p)
	reading, by := review.Read(d), station.Stamp{Author: "The reviewer", Date: "2026-03-31"}
	p, err := editor.Judge(reading, editor.Judgement{Verdict: station.Accepted, By: by, Baseline: lapse.Baseline(d)}, reading.Items()...)(p)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// printReview returns the text of the first page and of the whole.
func printReview(t *testing.T, source sheets.Review) (first, whole string) {
	var pdf bytes.Buffer
	path := filepath.Join(t.TempDir(), "review.pdf")
	if _, err := sheets.PrintReview(t.Context(), &pdf, source); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, pdf.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(projecttest.Tool(t, "pdftotext", "-l", "1", "-raw", path, "-")), " "), projecttest.PDFText(t, path)
}

func expectAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in: %s", want, text)
		}
	}
}

func TestAReviewsFirstPageShowsABrokenProofThoughAllIsAccepted(t *testing.T) {
	p := projecttest.Example(t)
	p.Title.Code, p.Revisions = "IX00 01 E ZZ TX IS0001 001 A", []station.Revision{{ID: "A", ApprovedBy: "The approver"}}
	p.Overrides = []station.Override{{Table: "itinerari", Row: "01-04", Column: "C.d.B.", Remove: []string{"II"}, Reason: "never occupied"}}
	d := projecttest.Design(t, acceptAll(t, p))
	proof, err := verify.Prove(t.Context(), logic.Compile(d), verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	first, whole := printReview(t, sheets.Review{Design: d, Proof: &proof, SkipAnnex: true})
	expectAll(t, first, "NOT ACCEPTED", "Because the proof fails.", "never occupied", "The reviewer", "2026-03-31", "Signature")
	for _, unwanted := range []string{"IX00", "The approver", "Annex"} {
		if strings.Contains(whole, unwanted) {
			t.Errorf("the report has %q", unwanted)
		}
	}
	blamed := review.Read(d).Blamed(proof)
	if _, found := blamed[review.RouteItem(projecttest.Route(t, d, "01-04"))]; !found || len(blamed) > 3 {
		t.Errorf("the proof blames %v", blamed)
	}
}

func TestAReviewWithNoProofIsIncompleteAndItsFirstPageNeverRunsOn(t *testing.T) {
	p := acceptAll(t, projecttest.Example(t))
	for range 60 {
		p = editor.AddRemark(p, station.Remark{Text: strings.Repeat("long ", 200), Severity: station.Minor}, station.Stamp{})
	}
	p = editor.AddRemark(p, station.Remark{Text: "the gravest", Severity: station.Major}, station.Stamp{})
	first, whole := printReview(t, sheets.Review{Design: projecttest.Design(t, p)})
	expectAll(t, first, "INCOMPLETE", "The proof was not run", "61. [major, open] project: the gravest", "more, not shown here. In full from sheet 2.", "Signature")
	expectAll(t, whole, "Annex, route 01-04: accepted", "Points immobilised by")
}

func TestAReviewShowsWhatTheDesignerSettledAlone(t *testing.T) {
	p, designer := projecttest.Example(t), station.Stamp{Author: "The drafter"}
	p.Revisions, p.Rules.Braking = []station.Revision{{ID: "A", DraftedBy: designer.Author}}, nil
	p = editor.AddRemark(acceptAll(t, p), station.Remark{Text: "unsafe", Severity: station.Blocking}, station.Stamp{Author: "The reviewer"})
	d, id := projecttest.Design(t, p), p.Remarks[0].ID
	for _, edit := range []editor.Edit{
		editor.GradeRemark(id, station.Minor, designer), editor.ReplyTo(id, "", station.Closed, designer),
		editor.Judge(review.Read(d), editor.Judgement{Verdict: station.Accepted, By: designer}, review.RouteItem(projecttest.Route(t, d, "01-04"))),
	} {
		var err error
		if p, err = edit(p); err != nil {
			t.Fatal(err)
		}
	}
	proof, err := verify.Prove(t.Context(), logic.Compile(d), verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	first, whole := printReview(t, sheets.Review{Design: projecttest.Design(t, p), Proof: &proof, SkipAnnex: true})
	expectAll(t, first, "INCOMPLETE", "1 item was accepted by the design's own drafter", "1 blocking comment was closed or graded down",
		"to be confirmed by The reviewer] project: unsafe", "The drafter (1)")
	expectAll(t, whole, "blocking → minor", "Who marked what", "No emergency command is given", "Rules and assumptions", "Braking, m/s²", "0.7 (default)", "300 (default)")
}

func TestAReviewSaysOnWhichRevisionsItsMarksWereGiven(t *testing.T) {
	p := acceptAll(t, editor.Issue(projecttest.Design(t, projecttest.Example(t)), "", ""))
	for i := range p.Reviews {
		p.Reviews[i].Revision = "A"
	}
	p.Reviews[0].Revision = "B"
	first, _ := printReview(t, sheets.Review{Design: projecttest.Design(t, p), SkipAnnex: true})
	expectAll(t, first, "B, as issued", "rev. A: 115; rev. B: 1", "rev. B impronta")
	p.Name = "Changed"
	first, _ = printReview(t, sheets.Review{Design: projecttest.Design(t, p), SkipAnnex: true})
	expectAll(t, first, "rev. C BOZZA impronta")
}
