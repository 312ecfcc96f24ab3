package window

import (
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// noticeVariable holds, for the window that takes a failed one's place, what it is to say.
const noticeVariable = "ITINERA_FAILURE_NOTICE"

// guarded runs a function, and returns an account of its panic, or "".
func guarded(f func()) (account string) {
	defer func() {
		if cause := recover(); cause != nil {
			account = fmt.Sprintf("%s\n%v\n\n%s", actions.Version(), cause, debug.Stack())
		}
	}()
	f()
	return ""
}

// rescue saves the work, and says where.
func (w *Window) rescue(account string) message.Message {
	path, err := w.session.Rescue(account)
	if err != nil {
		return message.Compose("Itinera failed unexpectedly, and could not save a recovery file: {1}", message.From(err))
	}
	return message.New("Itinera failed unexpectedly. Your work is saved in {1}, with an account of the failure beside it.", path)
}

// Go runs a function beside the window, which outlives its failure.
func (w *Window) Go(f func()) {
	go func() {
		if account := guarded(f); account != "" {
			w.post(func() { w.tellOfFailure(locale.Say(w.rescue(account))) })
		}
	}()
}

func (w *Window) tellOfFailure(notice string) {
	if notice != "" {
		ui.Ask(w, "Unexpected failure", notice, ui.Choice{Label: "Close"})
	}
}

// runGuarded runs the window. If that fails it can show nothing more, so a new one is opened to tell of it.
func (w *Window) runGuarded() error {
	w.tellOfFailure(os.Getenv(noticeVariable))
	account := guarded(w.app.Run)
	if account == "" {
		return nil
	}
	notice := w.rescue(account)
	if program, err := os.Executable(); err == nil && os.Getenv(noticeVariable) == "" {
		successor := exec.Command(program)
		successor.Env = append(os.Environ(), noticeVariable+"="+locale.Say(notice))
		_ = successor.Start() // The notice goes to standard error too.
	}
	return notice
}
