//go:build !cgo

package app

import "itinera/interlocking/message"

func openWindow(string, bool) error {
	return message.New("this build has no window (build with make, or see itinera --help for the commands)")
}
