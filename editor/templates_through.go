package editor

import "itinera/interlocking/message"

// The numbers of berths that a through station can be asked for.
const FewestBerths, MostBerths = 2, 12

// SingleLineStation is a through station whose other berths hang on two ladders under the running line.
func SingleLineStation(berths int) Template {
	const throat = 20
	loops := min(max(berths, FewestBerths), MostBerths) - 1
	end := 2*throat + ladderSpan(loops)
	return Template{
		Name:   message.New("Single line"),
		tracks: append([][]float64{{0, 4, end, 4}}, ladders(throat, end-throat, 4, -trackSpacing, loops)...),
		lines:  []float64{0, 4, end, 4},
	}
}

// DoubleLineStation is a through station with two crossovers at each end, and its other berths shared between the two sides.
func DoubleLineStation(berths int) Template {
	const throat = 36
	loops := min(max(berths, FewestBerths), MostBerths) - 2
	above, below := loops/2, loops-loops/2
	end := 2*throat + ladderSpan(below)
	tracks := [][]float64{{0, 8, end, 8}, {0, 4, end, 4}, {20, 8, 24, 4}, {28, 4, 32, 8}, {end - 32, 8, end - 28, 4}, {end - 24, 4, end - 20, 8}}
	tracks = append(tracks, ladders(throat, end-throat, 8, trackSpacing, above)...)
	tracks = append(tracks, ladders(throat, end-throat, 4, -trackSpacing, below)...)
	return Template{Name: message.New("Double line"), tracks: tracks, lines: []float64{0, 8, 0, 4, end, 8, end, 4}}
}

// ladderSpan is the room that some loops take along the line.
func ladderSpan(loops int) float64 {
	const shortestBerth = 28
	return shortestBerth + 2*trackSpacing*float64(loops)
}

// ladders returns loops beside the track at y, a step apart, between two ladders at 45°. The outermost carries the ladders.
func ladders(left, right, y, step float64, loops int) (tracks [][]float64) {
	for i := loops; i > 0; i-- {
		inset, level := float64(i)*trackSpacing, y+float64(i)*step
		track := []float64{left + inset, level, right - inset, level}
		if i == loops {
			track = append(append([]float64{left, y}, track...), right, y)
		}
		tracks = append(tracks, track)
	}
	return tracks
}
