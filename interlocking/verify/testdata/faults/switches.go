// This file is added to each package that has a fault, under that package's name.

package faults

import (
	"os"
	"slices"
	"strings"
)

var seededFaults = strings.Split(os.Getenv("SEEDED_FAULTS"), "\n")

func isSeeded(fault string) bool { return slices.Contains(seededFaults, fault) }

func unlessSeeded[T any](sound T, fault string, faulty T) T {
	if isSeeded(fault) {
		return faulty
	}
	return sound
}
