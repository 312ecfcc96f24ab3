package sheets

import (
	"math"
	"strconv"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// The scale of a printed plan, in millimetres for each grid unit. Below the
// smallest its labels cannot be read, so a larger plan goes on over more sheets.
const smallestScale, largestScale, mostPlanSheets = 1.5, 4.0, 2000

// plan prints the piano schematico with its legend. since names what its marks are against, if it has any.
func (doc *document) plan(drawn *plan.List, since string) {
	title, bounds := "Piano schematico", drawn.Bounds.Grow(1)
	if since != "" {
		title += " (rispetto a " + since + ": in rosso il nuovo, in giallo il demolito)"
	}
	titleHeight := titleStyle.height(len(doc.wrap(title+", parte 1000 di 1000", titleStyle, doc.width)))
	room, panels := plan.Point{X: doc.width, Y: doc.bottom - margin - titleHeight - 2*legendHeight}, 1
	if doc.paper == station.LongSheet {
		// A long sheet takes the plan in one strip, as large as its height allows.
		const stripScale = 3
		scale := max(smallestScale, min(stripScale, room.Y/bounds.Size().Y))
		panels = min(mostPanels-1, int(math.Ceil((bounds.Size().X*scale+2*margin)/doc.size.Wd)))
		room.X = float64(panels)*doc.size.Wd - 2*margin
	}
	scale := min(largestScale, room.X/bounds.Size().X, room.Y/bounds.Size().Y)
	parts := []plan.Rect{bounds}
	if scale < smallestScale {
		scale, parts = divide(drawn, bounds, room)
	}
	for i := 0; i < len(parts) && doc.ctx.Err() == nil; i++ {
		if doc.newPanels(panels); len(parts) == 1 {
			doc.heading(title, false)
		} else {
			doc.heading(title+", parte "+strconv.Itoa(i+1)+" di "+strconv.Itoa(len(parts)), false)
		}
		doc.picture(drawn.Within(parts[i]), parts[i].Centre(), scale, box{doc.left, doc.y, room.X, room.Y})
		doc.y += room.Y
		doc.legend()
	}
	doc.y = doc.bottom
}

// divide cuts a plan into sheets, column by column. They overlap a little, so
// that a label cut on one is whole on the next.
func divide(drawn *plan.List, bounds plan.Rect, room plan.Point) (scale float64, parts []plan.Rect) {
	const overlap = 8
	for scale = smallestScale; ; scale /= 2 {
		size := room.Times(1 / scale)
		columns := math.Max(1, math.Ceil((bounds.Size().X-overlap)/(size.X-overlap)))
		rows := math.Max(1, math.Ceil((bounds.Size().Y-overlap)/(size.Y-overlap)))
		if columns*rows > mostPlanSheets {
			continue
		}
		for column := range int(columns) {
			for row := range int(rows) {
				corner := plan.Point{X: bounds.Min.X + float64(column)*(size.X-overlap), Y: bounds.Max.Y - float64(row)*(size.Y-overlap)}
				if rows == 1 {
					corner.Y = bounds.Centre().Y + size.Y/2
				}
				if part := plan.Enclose(corner, corner.Add(plan.Point{X: size.X, Y: -size.Y})); len(drawn.Within(part)) > 0 {
					parts = append(parts, part)
				}
			}
		}
		return scale, parts
	}
}
