// Package prover runs proofs on all cores. The SAT solver can neither share a
// process nor be stopped, so each runs in a worker: this same program, started again.
package prover

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/verify"
)

// workerVariable is set in a worker's environment.
const workerVariable = "ITINERA_SOLVER_WORKER"

// DefaultPatience is how long the solver gets for one problem, which most take milliseconds for.
const DefaultPatience = time.Minute

// Prove proves a logic with a worker for each core. A problem that outlasts
// patience leaves its cases undecided.
func Prove(ctx context.Context, l *logic.Logic, options verify.Options, patience time.Duration) (verify.Result, error) {
	for range runtime.GOMAXPROCS(0) {
		w := &worker{patience: patience}
		defer w.stop()
		options.Solvers = append(options.Solvers, w.solve)
	}
	return verify.Prove(ctx, l, options)
}

// ServeIfWorker never returns in a worker. A program that calls Prove must call it first thing.
func ServeIfWorker() {
	if os.Getenv(workerVariable) == "" {
		return
	}
	if err := serve(bufio.NewReader(os.Stdin), os.Stdout); !errors.Is(err, io.EOF) {
		os.Exit(1)
	}
	os.Exit(0)
}

// serve answers each problem with a byte that says whether it has a model, and then that model.
func serve(in io.Reader, out io.Writer) error {
	for {
		var header [2]int32
		if err := binary.Read(in, binary.LittleEndian, &header); err != nil {
			return err
		}
		cnf := verify.CNF{Size: header[0], Literals: make([]verify.Literal, header[1])}
		if err := binary.Read(in, binary.LittleEndian, cnf.Literals); err != nil {
			return err
		}
		model, err := verify.SolveHere(context.Background(), cnf)
		if err != nil {
			return err
		}
		if err := binary.Write(out, binary.LittleEndian, append([]bool{model != nil}, model...)); err != nil {
			return err
		}
	}
}

// worker is a process that is started when it is first needed.
type worker struct {
	patience time.Duration
	process  *exec.Cmd
	in       io.Writer
	out      io.Reader
}

func (w *worker) start() error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	process := exec.Command(program)
	process.Env = append(os.Environ(), workerVariable+"=1", "GOMAXPROCS=1", "GOGC=800")
	in, inErr := process.StdinPipe()
	out, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	w.process, w.in, w.out = process, in, out
	return nil
}

func (w *worker) stop() {
	if w.process != nil {
		// It may have ended already, and has nothing more to say.
		_ = w.process.Process.Kill()
		_ = w.process.Wait()
		w.process = nil
	}
}

func (w *worker) solve(ctx context.Context, cnf verify.CNF) ([]bool, error) {
	ctx, cancel := context.WithTimeout(ctx, w.patience)
	defer cancel()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if w.process == nil && w.start() != nil {
		// Where no process can be started, one core is better than no proof.
		return verify.SolveHere(ctx, cnf)
	}
	process := w.process.Process
	spared := context.AfterFunc(ctx, func() { _ = process.Kill() })
	model, err := w.exchange(cnf)
	if !spared() || err != nil {
		w.stop()
	}
	return model, err
}

func (w *worker) exchange(cnf verify.CNF) ([]bool, error) {
	if _, err := w.in.Write(cnf.Bytes()); err != nil {
		return nil, err
	}
	var satisfiable bool
	if err := binary.Read(w.out, binary.LittleEndian, &satisfiable); err != nil || !satisfiable {
		return nil, err
	}
	model := make([]bool, cnf.Size)
	return model, binary.Read(w.out, binary.LittleEndian, model)
}
