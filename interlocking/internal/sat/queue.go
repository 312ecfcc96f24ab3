package sat

// queue orders the variables for deciding: the one that was last in a conflict comes first.
type queue struct {
	links []link
	// All before cursor are assigned. Both are variables plus one, so that zero is none.
	front, cursor int32
	clock         int64
}

type link struct {
	older, newer int32
	stamp        int64
}

func (q *queue) add() {
	q.links = append(q.links, link{})
	q.push(int32(len(q.links)))
}

func (q *queue) push(id int32) {
	q.clock++
	q.links[id-1] = link{older: q.front, stamp: q.clock}
	if q.front != 0 {
		q.links[q.front-1].newer = id
	}
	q.front, q.cursor = id, id
}

func (q *queue) toFront(v int32) {
	l := q.links[v]
	if l.newer == 0 {
		q.cursor = v + 1
		return
	}
	q.links[l.newer-1].older = l.older
	if l.older != 0 {
		q.links[l.older-1].newer = l.newer
	}
	q.push(v + 1)
}

// release tells the queue that a variable has no value any more.
func (q *queue) release(v int32) {
	if q.cursor == 0 || q.links[v].stamp > q.links[q.cursor-1].stamp {
		q.cursor = v + 1
	}
}

func (q *queue) first(values []value) (int32, bool) {
	for q.cursor != 0 && values[2*(q.cursor-1)] != unset {
		q.cursor = q.links[q.cursor-1].older
	}
	return q.cursor - 1, q.cursor != 0
}
