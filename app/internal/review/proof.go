package review

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

// pause lets a run of edits end before the proof starts again.
const pause = 700 * time.Millisecond

// colours keeps green for a proof with nothing to reserve. What has no verdict has no colour.
var colours = map[verify.Standing]widget.Importance{
	verify.StandsProved: widget.SuccessImportance, verify.StandsReserved: widget.WarningImportance, verify.StandsBroken: widget.DangerImportance,
}

// Proof is the view of the proof, which runs by itself after each edit.
type Proof struct {
	Content fyne.CanvasObject
	// Badge shows the verdict in the status bar.
	Badge *widget.Label
	// View shows the place of the line that is picked.
	View *canvas.View

	job              *job
	viewport         *ui.Viewport
	accept, withdraw *widget.Button
	cache            verify.Cache
	// design is the one that result is of, or nil while there is no result.
	design *derive.Design
	result verify.Result
	// toggled holds the kinds of reservation that the user has folded or unfolded.
	toggled map[verify.ReservationKind]bool
	// decided is the reservation last accepted or withdrawn, which is picked again after the proof that follows.
	decided *verify.Reservation
}

// NewProof returns the view, with nothing proved yet.
func NewProof(host Host) *Proof {
	v := &Proof{Badge: widget.NewLabel(""), View: canvas.NewView(), toggled: map[verify.ReservationKind]bool{}}
	v.Badge.TextStyle.Bold = true
	v.job = newJob(host, ui.Button("Prove", func() {
		if d := soundDesign(host); d != nil {
			v.prove(d, 0)
		}
	}), ui.Button("Export report…", v.export))
	v.accept, v.withdraw = ui.Button("Accept…", nil), ui.Button("Withdraw", nil)
	v.viewport = ui.NewViewport(v.View)
	v.job.list.KeepOrder()
	v.job.list.Filter.OnChanged = v.unfoldingFor(v.job.list.Filter.OnChanged)
	v.job.extend(v.viewport.Content, v.picked, v.accept, v.withdraw)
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

// DesignChanged proves the project again, if it is sound.
func (v *Proof) DesignChanged() {
	if s := v.job.host.Session(); !s.Stale() {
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
		result, err := prover.Prove(ctx, d, verify.Options{Cache: &v.cache, Progress: v.alsoOnBadge(ctx, progress)})
		return func() { v.show(d, result) }, err
	})
}

// alsoOnBadge shows a proof's progress in the status bar too, which every tab has in sight.
func (v *Proof) alsoOnBadge(ctx context.Context, progress func(done, total int)) func(done, total int) {
	shown := time.Now()
	return func(done, total int) {
		if progress(done, total); time.Since(shown) < time.Second/2 {
			return
		}
		shown = time.Now()
		v.job.host.Post(func() {
			if ctx.Err() == nil {
				v.setBadge(message.New("Proving… {1}%", message.Number(100*done/max(1, total))), widget.MediumImportance)
			}
		})
	}
}

func (v *Proof) show(d *derive.Design, result verify.Result) {
	v.design, v.result = d, result
	v.job.show(result.Summary(), colours[result.Standing()], newListing(d, v.lines()).namingStations())
	v.setBadge(result.Summary(), colours[result.Standing()])
	if first := v.firstToRead(); first >= 0 {
		if v.job.pick(first); v.decided != nil {
			v.job.list.Reveal(first)
		}
	} else if result.Verdict() == verify.Proved {
		v.job.pick(len(v.job.lines))
		v.job.detail.SetText(locale.T("Assumptions") + ":\n" + locale.Say(message.Join("\n", verify.Assumptions()...)))
	}
	v.decided = nil
}

func (v *Proof) export() {
	host, d, result := v.job.host, v.design, v.result
	if d == nil {
		host.Say(message.New("Run it first."))
		return
	}
	host.Export("Export report…", host.Propose("-proof.pdf"), func(path string) ([]message.Message, error) { return actions.WriteProof(d, result, path) })
}
