//go:build !windows

package app

// hideOwnConsole has nothing to do: only Windows opens one.
func hideOwnConsole() {}
