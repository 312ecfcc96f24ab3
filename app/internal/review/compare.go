package review

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/diff"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// Compare is the view of what changed since a revision, or against another file.
type Compare struct {
	Content fyne.CanvasObject
	View    *canvas.View

	job      *job
	viewport *ui.Viewport
	revision *widget.Select
}

// NewCompare returns the view, with nothing compared yet.
func NewCompare(host Host) *Compare {
	v := &Compare{View: canvas.NewView()}
	v.revision = widget.NewSelect(nil, func(id string) {
		if id != "" {
			v.run(id)
		}
	})
	v.revision.PlaceHolder = locale.T("With a revision")
	v.job = newJob(host, ui.Wide(190, v.revision), ui.Button("With a file…", func() {
		ui.ChooseFile(host, ui.FileQuestion{Title: "With a file…", Path: host.Folder(), Extensions: []string{".toml"}, Chosen: v.run})
	}))
	v.viewport, v.job.picked = ui.NewViewport(v.View), func(line actions.Line) { v.showPlace(line.Place()) }
	split := container.NewVSplit(v.viewport.Content, v.job.content)
	split.Offset, v.Content = 0.42, split
	return v
}

// Forget drops a comparison that an edit has outdated.
func (v *Compare) Forget() {
	v.revision.SetOptions(projects.Issued(v.job.host.Session().Project()))
	v.revision.ClearSelected()
	v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: &plan.List{}})
	v.job.reset(message.New("Pick a revision or a file. Revisions are issued in the Delivery tab."))
}

// showPlace marks objects on the plan of the changes, and reports whether it could.
func (v *Compare) showPlace(place []station.Ref) bool {
	if len(v.View.Scene().Still.Shapes) == 0 {
		return false
	}
	marks := v.job.host.Session().Plan().MarkPlace(place)
	v.View.SetOverlay(marks)
	return v.viewport.Reveal(marks)
}

func (v *Compare) run(since string) {
	s := v.job.host.Session()
	now := s.Result()
	v.job.start(func(ctx context.Context, _ func(done, total int)) (finished, error) {
		old, name, err := actions.Earlier(ctx, now.Graph.Project, since)
		if err != nil {
			return nil, err
		}
		changes := diff.Compare(old, now)
		var lines []actions.Line
		for _, line := range slices.Concat(changes.Lines(), changes.PaperLines(), changes.RecordLines()) {
			lines = append(lines, actions.Line{Text: line.Text, Object: line.Object, Cell: line.Cell})
		}
		marked, verdict := changes.Plan(), message.New("Changes against {1}: {2}. New work is red, and removed work yellow.", name, message.Number(len(lines)))
		if old.Design == nil || now.Design == nil {
			verdict = message.Join(" ", verdict, message.New("A design has errors, so the tables were not compared."))
		}
		if rest := changes.Unlisted(); !rest.IsZero() {
			verdict = message.Join(" ", verdict, rest)
		}
		listed := newListing(now.Design, lines)
		return func() {
			v.job.show(verdict, widget.MediumImportance, listed)
			v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: marked})
			v.viewport.Fit()
		}, nil
	})
}
