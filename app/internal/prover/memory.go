package prover

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"itinera/interlocking/derive"
)

// unlimited is the ceiling where the system names none.
const unlimited = math.MaxInt64

// usage is the Go runtime's memory, in bytes.
type usage struct {
	// mapped counts against the address space, and resident against physical memory. Of that, held is not free to be used again.
	mapped, resident, held uint64
}

func currentUsage() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	total, released, free := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	return usage{mapped: total, resident: total - released, held: total - released - free}
}

// usersLimit is GOMEMLIMIT, read before a proof lowers it.
var usersLimit = sync.OnceValue(func() int64 { return debug.SetMemoryLimit(-1) })

// memoryBudget returns how much the program may hold during a proof, and has the collector keep garbage below that.
// The rest of the ceiling is for what a proof allocates before it notices that it is stopped.
func memoryBudget() uint64 {
	ceiling := memoryCeiling(currentUsage())
	debug.SetMemoryLimit(min(usersLimit(), int64(ceiling/2)))
	return ceiling / 5 * 3
}

// running counts the proofs under way, which overlap in the window, and holds the collector's setting from before the first.
var running struct {
	sync.Mutex
	proofs, usualPercent int
}

// collectEarly has garbage collected sooner, until the last proof has called restore.
// A proof's heap is large and has few pointers, so that costs little and saves a third of it.
func collectEarly() (restore func()) {
	const percent = 20
	running.Lock()
	defer running.Unlock()
	if running.proofs == 0 {
		running.usualPercent = debug.SetGCPercent(percent)
	}
	running.proofs++
	return func() {
		running.Lock()
		defer running.Unlock()
		running.proofs--
		if running.proofs == 0 {
			debug.SetGCPercent(running.usualPercent)
		}
	}
}

// outlay estimates the bytes that a design's logic and model take. Building them cannot be stopped, so it is judged beforehand.
func outlay(d *derive.Design) (bytes uint64) {
	// Throats of 384 to 6,224 routes, and a ladder of 1,280, take from 1.8 to 2.4 kB for each track of each route.
	const perTrack = 2500
	for i := range d.Routes {
		bytes += perTrack * uint64(len(d.Routes[i].Path))
	}
	return bytes
}

// affords does not count garbage, such as an earlier proof's, against the budget.
func affords(budget, outlay uint64) bool {
	if currentUsage().held+outlay > budget {
		runtime.GC()
	}
	return currentUsage().held+outlay <= budget
}

// watchMemory calls exhausted if the budget is passed before the context ends.
func watchMemory(ctx context.Context, budget uint64, exhausted func()) {
	ticker := time.NewTicker(10 * time.Millisecond)
	defer ticker.Stop()
	for currentUsage().held <= budget {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
	exhausted()
}
