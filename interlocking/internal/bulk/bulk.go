// Package bulk builds lists that run to millions of items.
package bulk

import "slices"

// Append is the built-in append, but doubles a list that is full. The built-in one adds a
// quarter, and so copies a long list four times over.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// Reserve makes room for about so many items: a few more, since a list that outgrows it is copied whole.
func Reserve[T any](list []T, about int) []T { return slices.Grow(list, about+about/64) }
