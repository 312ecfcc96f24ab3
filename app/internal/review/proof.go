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
	"itinera/projects/verdict"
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

	page  *page
	cache verify.Cache
	// design is the one that result is of, or nil while there is no result.
	design *derive.Design
	result verify.Result
	// last is the latest proof that ended, even if an edit has outdated it. ended, if set, is told of each.
	last struct {
		design *derive.Design
		result verify.Result
	}
	ended func()
	// decided is the reservation last accepted or withdrawn, which is picked again after the proof that follows.
	decided *verify.Reservation
}

// NewProof returns the view, with nothing proved yet.
func NewProof(host Host) *Proof {
	v := &Proof{Badge: widget.NewLabel("")}
	v.Badge.TextStyle.Bold = true
	v.page = newPage(host, "What the proof finds will be listed here.", v.withdraw, ui.Button("Prove", func() {
		if d := soundDesign(host); d != nil {
			v.prove(d, 0)
		}
	}), ui.Button("Export report…", v.export))
	v.Content, v.View = v.page.content, v.page.view
	v.Forget()
	return v
}

// Forget stops the proof, and withdraws a verdict that an edit has outdated.
func (v *Proof) Forget() {
	v.withdraw(message.New("The proof runs by itself after each edit, once the design has no errors."))
}

func (v *Proof) withdraw(why message.Message) {
	v.design = nil
	v.page.halt()
	v.page.show(unknown, message.New("Not proved."), why)
	v.setBadge(message.New("Not proved."), widget.MediumImportance)
}

// Repaint shows the plan as it now stands, in the theme's colours.
func (v *Proof) Repaint() { v.page.pick(v.page.current) }

// Cache returns what has been proved so far, for any other proof of the project.
func (v *Proof) Cache() *verify.Cache { return &v.cache }

func (v *Proof) setBadge(text message.Message, importance widget.Importance) {
	v.Badge.Importance = importance
	v.Badge.SetText(locale.Say(text))
}

// DesignChanged proves the project again, if it is sound.
func (v *Proof) DesignChanged() {
	if s := v.page.host.Session(); !s.Stale() {
		v.prove(s.Design(), pause)
	}
}

func (v *Proof) prove(d *derive.Design, after time.Duration) {
	v.Forget()
	v.setBadge(message.New("Proving…"), widget.MediumImportance)
	v.page.title.SetText(locale.T("Proving…"))
	v.page.run(func(ctx context.Context, progress func(done, total int)) (finished, error) {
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
		v.page.host.Post(func() {
			if ctx.Err() == nil {
				v.setBadge(message.New("Proving… {1}%", message.Number(100*done/max(1, total))), widget.MediumImportance)
			}
		})
	}
}

func (v *Proof) show(d *derive.Design, result verify.Result) {
	v.design, v.result = d, result
	if v.last.design, v.last.result = d, result; v.ended != nil {
		v.ended()
	}
	v.page.show(signs[result.Standing()], result.Summary(), verdict.Meaning(result.Standing()), v.sections()...)
	v.setBadge(result.Summary(), colours[result.Standing()])
	if v.decided == nil {
		v.page.pickFirst(isPlayable)
	} else {
		v.page.pickFirst(func(it *item) bool { return it.key == reservationKey(v.decided) })
	}
	v.decided = nil
}

func (v *Proof) export() {
	host, d, result := v.page.host, v.design, v.result
	if d == nil {
		host.Say(message.New("Run it first."))
		return
	}
	host.Export("Export report…", host.Propose("-proof.pdf"), func(path string) ([]message.Message, error) { return actions.WriteProof(d, result, path) })
}
