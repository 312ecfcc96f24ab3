// Package review holds what a reviewer needs to go through all that a design prints.
//
// A Reading divides the design into items: each route with all its rows, each other row
// of a table, the plan, and the title block.
//
//	reading := review.Read(d)
//	marks := reading.Marks(d.Project.Reviews)
//	card := reading.Card(marks[0].Item)
//
// A mark records its item's digest, and has lapsed once the item has another. Compare then
// sets the card as it was beside the card as it is, and Conclude sums the review up.
package review
