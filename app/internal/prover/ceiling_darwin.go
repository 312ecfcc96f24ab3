package prover

import (
	"encoding/binary"
	"syscall"
)

// memoryCeiling is the machine's physical memory.
func memoryCeiling(usage) uint64 {
	size, err := syscall.Sysctl("hw.memsize")
	if err != nil {
		return unlimited
	}
	// Sysctl takes the number for a text, and drops its last zero byte.
	var bytes [8]byte
	copy(bytes[:], size)
	return binary.LittleEndian.Uint64(bytes[:])
}
