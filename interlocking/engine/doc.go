// Package engine runs a compiled interlocking. It has no clock, goroutine or
// I/O: time passes only in Wait, so the same commands always give the same run.
//
// Give it commands, tell it what happens in the field, and read what it shows:
//
//	e := engine.New(logic.Compile(design))
//	if refusal := e.Set(route); refusal != nil {
//		// refusal.Message() says why.
//	}
//	e.Wait(10 * time.Second)
//	shown := e.Signal(signal)
//	e.SetCause(section, engine.ByHand, true)
//
// Package traffic runs trains over it, and package scenario works it from a script.
package engine
