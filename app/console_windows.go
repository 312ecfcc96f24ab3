package app

import (
	"syscall"
	"unsafe"
)

// hideOwnConsole hides the console that Windows opens for a double click. The program is a console
// one, so that its commands print to their shell and are waited for.
func hideOwnConsole() {
	kernel, user := syscall.NewLazyDLL("kernel32.dll"), syscall.NewLazyDLL("user32.dll")
	var sharers [2]uint32
	if n, _, _ := kernel.NewProc("GetConsoleProcessList").Call(uintptr(unsafe.Pointer(&sharers)), uintptr(len(sharers))); n == 1 {
		console, _, _ := kernel.NewProc("GetConsoleWindow").Call()
		_, _, _ = user.NewProc("ShowWindow").Call(console, syscall.SW_HIDE)
	}
}
