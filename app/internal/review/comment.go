package review

import (
	"cmp"
	"os/user"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// authorKey is the preference that holds the user's name.
const authorKey = "author"

// Author is the name that signs marks and comments: the one typed in the Review tab, or else that of the account.
func Author() string {
	if name := strings.TrimSpace(fyne.CurrentApp().Preferences().String(authorKey)); name != "" {
		return name
	}
	if account, err := user.Current(); err == nil {
		return cmp.Or(account.Name, account.Username)
	}
	return ""
}

// Stamp signs what the user writes on the open project now.
func Stamp(host Host) station.Stamp {
	return editor.StampOn(host.Session().Project(), Author(), time.Now())
}

// newAuthorEntry calls done on Enter or Escape, lest the keys of the walk be typed into the name.
func newAuthorEntry(done func()) fyne.CanvasObject {
	entry, preferences := ui.NewEntry(), fyne.CurrentApp().Preferences()
	entry.SetPlaceHolder(locale.T("Your name"))
	entry.SetText(preferences.String(authorKey))
	entry.OnChanged = func(name string) { preferences.SetString(authorKey, name) }
	entry.OnEscape, entry.OnSubmitted = done, func(string) { done() }
	return container.NewHBox(widget.NewLabel(locale.T("Sign as")), ui.Wide(170, entry))
}

// picker is a list of a few values, each worded.
type picker[Value ~string] struct {
	*widget.Select
	values []string
}

func newPicker[Value interface {
	~string
	Choices() []string
}](chosen Value, word func(Value) message.Message, changed func(Value)) picker[Value] {
	p := picker[Value]{widget.NewSelect(nil, nil), chosen.Choices()}
	for _, value := range p.values {
		p.Options = append(p.Options, locale.Say(word(Value(value))))
	}
	// A list is as wide as its placeholder.
	p.PlaceHolder = locale.Say(word(chosen))
	if slices.Contains(p.values, string(chosen)) {
		p.Selected, p.PlaceHolder = p.PlaceHolder, slices.MaxFunc(p.Options, func(a, b string) int { return len(a) - len(b) })+"  "
	}
	p.OnChanged = func(string) { changed(p.value()) }
	return p
}

func (p picker[Value]) value() Value {
	if i := p.SelectedIndex(); i >= 0 {
		return Value(p.values[i])
	}
	return ""
}

func newSeverityPicker() picker[station.RemarkSeverity] {
	return newPicker(station.Major, review.Severity, func(station.RemarkSeverity) {})
}

// AskComment asks for the text and the severity of a comment that has its place, and adds it to the register.
func AskComment(host Host, remark station.Remark) {
	severity := newSeverityPicker()
	ui.Prompt(host, ui.Question{
		Title: "Add a comment…", Label: "The comment, for the register:",
		Above: []fyne.CanvasObject{container.NewBorder(nil, nil, nil, container.NewCenter(container.NewHBox(widget.NewLabel(locale.T("Severity")), severity.Select)),
			paragraph(message.Join(": ", message.New("Pinned to"), review.Place(remark)), widget.MediumImportance))},
		Answer: func(text string) error {
			remark.Text, remark.Severity = text, severity.value()
			return addRemark(host, remark)
		},
	})
}

func addRemark(host Host, remark station.Remark) error {
	by := Stamp(host)
	return host.Session().Apply(func(p station.Project) (station.Project, error) {
		host.Say(message.New("Comment {1} is in the register.", p.NextRemarkNumber()))
		return editor.AddRemark(p, remark, by), nil
	})
}

// threadView has a paragraph for the comment and for each reply, after who wrote it.
func threadView(remark station.Remark) []fyne.CanvasObject {
	entry := func(by station.Stamp, text message.Message) fyne.CanvasObject {
		return paragraph(message.Join(": ", review.Signature(by), text), widget.MediumImportance)
	}
	entries := []fyne.CanvasObject{entry(remark.Stamp(), message.Literal(remark.Text))}
	for _, reply := range remark.Thread() {
		entries = append(entries, entry(reply.Stamp(), review.Said(reply)))
	}
	return entries
}
