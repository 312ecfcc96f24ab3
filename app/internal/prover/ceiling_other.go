//go:build !linux && !darwin && !windows

package prover

// memoryCeiling has only GOMEMLIMIT to go by on these systems.
func memoryCeiling(usage) uint64 { return uint64(usersLimit()) }
