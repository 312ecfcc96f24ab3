package rules

// queue is a binary heap: it gives back the first of its items by an order.
// Unlike container/heap it boxes no item, which is most of a search's time.
type queue[Item any] struct {
	items  []Item
	before func(a, b Item) bool
}

func (q *queue[Item]) isEmpty() bool { return len(q.items) == 0 }

func (q *queue[Item]) add(item Item) {
	i := len(q.items)
	q.items = append(q.items, item)
	for ; i > 0 && q.before(item, q.items[(i-1)/2]); i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = item
}

func (q *queue[Item]) take() Item {
	count := len(q.items) - 1
	first, last, i := q.items[0], q.items[count], 0
	for child := 1; child < count; i, child = child, 2*child+1 {
		if child+1 < count && q.before(q.items[child+1], q.items[child]) {
			child++
		}
		if !q.before(q.items[child], last) {
			break
		}
		q.items[i] = q.items[child]
	}
	q.items[i] = last
	q.items = q.items[:count]
	return first
}
