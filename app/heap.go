package app

// The collector runs each time that the heap doubles, which for a small heap is several times in one
// command or edit. This block is never touched, so it takes no memory itself, but it counts as heap.
var heapFloor = make([]byte, 32<<20)
