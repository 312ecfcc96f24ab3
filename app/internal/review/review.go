// Package review holds the views in which a design is checked: the walk through
// all that it prints, the register of comments, the acceptance test and the proof.
package review

import (
	"context"

	"itinera/app/internal/panel"
	"itinera/app/internal/session"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

// Host is the window, as these views need it.
type Host interface {
	panel.Host
	// Play shows a scenario on the panel.
	Play(script string)
	// Replay does so for a breach of the proof, with captions.
	Replay(breach verify.Breach)
	// ExportLong is Export for a file that takes a while, and can be cancelled.
	ExportLong(title message.Template, proposed string, write func(ctx context.Context, path string, progress func(done, total int)) ([]message.Message, error))
}

// soundDesign returns the project's design, or tells the user why there is none and returns nil.
func soundDesign(host Host) *derive.Design {
	d := host.Session().Current()
	if host.Session().Pending() {
		host.Say(session.ErrOutdated)
	} else if d == nil {
		host.Say(message.New("The design has errors. Mend them first: the Plan tab lists them."))
	}
	return d
}
