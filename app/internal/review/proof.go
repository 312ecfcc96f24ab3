package review

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

// pause lets a run of edits end before the proof starts again.
const pause = 700 * time.Millisecond

// Proof is the view of the proof, which runs by itself after each edit.
type Proof struct {
	Content fyne.CanvasObject
	// Badge shows the verdict in the status bar.
	Badge *widget.Label

	job   *job
	cache verify.Cache
	// design is the one that result is of, or nil while there is no result.
	design *derive.Design
	result verify.Result
}

// NewProof returns the view, with nothing proved yet.
func NewProof(host Host) *Proof {
	v := &Proof{Badge: widget.NewLabel("")}
	v.Badge.TextStyle.Bold = true
	v.job = newJob(host, ui.Button("Prove", func() {
		if d := soundDesign(host); d != nil {
			v.prove(d, 0)
		}
	}), ui.Button("Export report…", v.export))
	v.job.stop.OnTapped, v.Content = v.Forget, v.job.content
	v.Forget()
	return v
}

// Forget stops the proof, and withdraws a verdict that an edit has outdated.
func (v *Proof) Forget() {
	v.design = nil
	v.job.reset(message.New("Not proved."))
	v.setBadge(message.New("Not proved."), widget.MediumImportance)
}

// Cache returns what has been proved so far, for any other proof of the project.
func (v *Proof) Cache() *verify.Cache { return &v.cache }

func (v *Proof) setBadge(text message.Message, importance widget.Importance) {
	v.Badge.Importance = importance
	v.Badge.SetText(locale.Say(text))
}

// DesignChanged proves the project again, if it is sound and has routes.
func (v *Proof) DesignChanged() {
	if s := v.job.host.Session(); !s.Stale() && len(s.Design().Routes) > 0 {
		v.prove(s.Design(), pause)
	}
}

func (v *Proof) prove(d *derive.Design, after time.Duration) {
	v.Forget()
	v.setBadge(message.New("Proving…"), widget.MediumImportance)
	v.job.start(func(ctx context.Context, progress func(done, total int)) (finished, error) {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(after):
		}
		result, err := prover.Prove(ctx, logic.Compile(d), verify.Options{Cache: &v.cache, Progress: progress}, prover.DefaultPatience)
		return func() { v.show(d, result) }, err
	})
}

func (v *Proof) show(d *derive.Design, result verify.Result) {
	v.design, v.result = d, result
	importance := map[verify.Verdict]widget.Importance{
		verify.Proved: widget.SuccessImportance, verify.Broken: widget.DangerImportance, verify.Undecided: widget.WarningImportance,
	}[result.Verdict()]
	lines := actions.ProofLines(d, result)
	v.job.show(actions.ProofVerdict(result), importance, lines)
	v.setBadge(actions.ProofVerdict(result), importance)
	if first := slices.IndexFunc(lines, func(l actions.Line) bool { return l.Script != "" }); first >= 0 {
		v.job.pick(first)
	} else {
		v.job.detail.SetText(locale.T("Assumptions") + ":\n" + locale.Say(message.Join("\n", verify.Assumptions()...)))
	}
}

func (v *Proof) export() {
	host, d, result := v.job.host, v.design, v.result
	if d == nil {
		host.Say(message.New("Run it first."))
		return
	}
	host.Export("Export report…", host.Propose("-proof.pdf"), func(path string) ([]message.Message, error) { return actions.WriteProof(d, result, path) })
}
