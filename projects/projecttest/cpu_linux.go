package projecttest

import (
	"syscall"
	"time"
)

// CPUTime returns what this process has used so far, on all its threads.
func CPUTime() time.Duration {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &used) // It fails only for a bad argument.
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}
