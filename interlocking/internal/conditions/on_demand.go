package conditions

import "sync"

// OnDemand is a list whose items are made when they are first asked for. Most
// commands need a small part of a large station's conditions.
type OnDemand[Index ~int32, Item any] struct {
	made  []sync.Once
	items []Item
	make  func(Index) Item
}

// NewOnDemand returns a list of count items.
func NewOnDemand[Index ~int32, Item any](count int, makeItem func(Index) Item) OnDemand[Index, Item] {
	return OnDemand[Index, Item]{make([]sync.Once, count), make([]Item, count), makeItem}
}

// At returns an item.
func (list OnDemand[Index, Item]) At(i Index) *Item {
	list.made[i].Do(func() { list.items[i] = list.make(i) })
	return &list.items[i]
}
