package sheets

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/verdict"
)

// annex prints a sheet for each route, with its picture and its card.
func (r *reviewReport) annex() {
	drawn := plan.DrawDesign(r.Design, plan.Schematic)
	var blamed map[review.Item]verify.Breach
	if r.proof != nil {
		blamed = r.Blamed(*r.proof)
	}
	for _, mark := range r.marks {
		if mark.Route == station.None || r.ctx.Err() != nil {
			continue
		}
		var rows [][2]string
		if breach, found := blamed[mark.Item]; found {
			rows = append(rows, [2]string{r.say(message.New("Failure")), r.say(verdict.Breach(r.Design.Project, breach))})
		}
		r.routeSheet(drawn, mark, append(rows, r.cardRows(mark)...))
	}
}

func (r *reviewReport) cardRows(mark review.Mark) (rows [][2]string) {
	if mark.Verdict != "" {
		rows = append(rows, [2]string{r.say(message.New("Marked by")), strings.TrimSuffix(r.say(review.Signature(mark.Given.Stamp()))+": "+mark.Comment, ": ")})
	}
	for _, line := range r.Card(mark.Item) {
		heading, text := r.say(line.Heading()), r.abridged(line.Text)
		for _, edit := range line.Edits {
			text += "  * " + r.say(edit)
		}
		if last := len(rows) - 1; last >= 0 && rows[last][0] == heading {
			rows[last][1] += "  |  " + text
		} else {
			rows = append(rows, [2]string{heading, text})
		}
	}
	return rows
}

// abridged cuts short a list that would take pages. The tables of conditions have it whole.
func (r *reviewReport) abridged(text string) string {
	const most = 40
	entries := strings.Split(text, review.Separator)
	if len(entries) <= most {
		return text
	}
	return strings.Join(entries[:most], review.Separator) + " " + r.say(message.New("and {1} more", message.Number(len(entries)-most)))
}

func (r *reviewReport) routeSheet(drawn *plan.Plan, mark review.Mark, rows [][2]string) {
	const pictureHeight, around, labelWidth = 52.0, 6, 62.0
	r.newPage()
	r.heading(r.say(message.Compose("Annex, route {1}: {2}", r.Name(mark), mark.Standing())), false)
	lit := drawn.LightRoute(&r.Design.Routes[mark.Route])
	bounds := plan.BoundsOf(lit).Grow(around)
	scale := min(largestScale*0.75, r.width/bounds.Size().X, pictureHeight/bounds.Size().Y)
	half := plan.Point{X: r.width, Y: pictureHeight}.Times(0.5 / scale)
	r.picture(append(drawn.Within(plan.Enclose(bounds.Centre().Sub(half), bounds.Centre().Add(half))), lit...), bounds.Centre(), scale,
		box{r.left, r.y, r.width, pictureHeight})
	r.y += pictureHeight + 2
	body := style{size: 7, left: true, tight: true}
	perSheet := int((r.bottom - margin - 2*padding) / body.leading())
	for _, row := range rows {
		for lines := range slices.Chunk(r.wrap(row[1], body, r.width-labelWidth), perSheet) {
			height := body.height(len(lines))
			r.needRoom(height)
			r.fitted(row[0], style{size: body.size, left: true, shaded: true}, box{r.left, r.y, labelWidth, height})
			r.cell(lines, body, box{r.left + labelWidth, r.y, r.width - labelWidth, height})
			r.y += height
		}
	}
}
