//go:build !linux && !windows

package filechooser

func choose(Request) (string, error) { return "", ErrNone }
