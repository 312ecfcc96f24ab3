package ui

import (
	"context"

	"itinera/interlocking/derive"
)

// fewRoutes is the size of a design whose logic and tables take less time than a blink.
const fewRoutes = 100

// Prepare does work whose time grows with a design, and then calls the function that it returns.
// For a small design both happen at once, which spares the user a flicker. For any other the work runs in the background.
func Prepare(host Runner, d *derive.Design, work func() (finish func())) context.CancelFunc {
	if len(d.Routes) <= fewRoutes {
		work()()
		return func() {}
	}
	return Start(host, nil, func(context.Context, func(done, total int)) func() { return work() })
}
