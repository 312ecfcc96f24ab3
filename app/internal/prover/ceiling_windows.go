package prover

import (
	"syscall"
	"unsafe"
)

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, _                       uint32
	_, physical, _, commit, _, _, _ uint64
}

// memoryCeiling is what the runtime has, and what the machine can still give.
func memoryCeiling(own usage) uint64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	if ok, _, _ := syscall.NewLazyDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx").Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unlimited
	}
	return own.resident + min(status.physical, status.commit)
}
