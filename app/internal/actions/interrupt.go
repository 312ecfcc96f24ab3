package actions

import (
	"os"
	"os/signal"
	"syscall"
	"time"

	"itinera/internal/safefile"
)

// cleanUpOnInterrupt has Ctrl+C, until stop is called, remove the temporary files before it ends the program.
func cleanUpOnInterrupt() (stop func()) {
	interrupts := make(chan os.Signal, 1)
	for _, kind := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(kind) {
			signal.Notify(interrupts, kind)
		}
	}
	finished := make(chan struct{})
	go func() {
		if kind, interrupted := <-interrupts; interrupted {
			safefile.Abandon()
			dieOf(kind)
		}
		close(finished)
	}()
	return func() {
		signal.Stop(interrupts)
		close(interrupts)
		<-finished
	}
}

// dieOf ends the program as the signal would have, so that a shell's loop stops too.
func dieOf(kind os.Signal) {
	signal.Reset(kind)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(kind) == nil {
		time.Sleep(time.Second)
	}
	const interrupted = 130
	os.Exit(interrupted)
}
