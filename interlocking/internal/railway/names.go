package railway

import "itinera/interlocking/station"

// TrackName names a track by its ends, or by its line end.
func (g *Ground) TrackName(step Step) string {
	if !g.IsDrawn(step) {
		return [2]string{"to ", "from "}[step&1] + string(g.Project.Lines[g.LineEnd(step.Track())].ID)
	}
	return string(g.Nodes[g.Start(step)].ID + ">" + g.Nodes[g.End(step)].ID)
}

// TrackRef returns the object to show for a track: the track itself or, if it is not drawn, its line end.
func (g *Ground) TrackRef(track station.TrackIndex) station.Ref {
	if end := g.LineEnd(track); end != station.None {
		return station.Ref{Kind: station.KindLine, Index: int(end)}
	}
	return station.Ref{Kind: station.KindTrack, Index: int(track)}
}

// NodeRef returns the points, crossing or derailer on a node, or else one of its tracks.
func (g *Ground) NodeRef(n station.NodeIndex) station.Ref {
	switch node := g.Nodes[n]; {
	case node.Points != station.None:
		return station.Ref{Kind: station.KindPoints, Index: int(node.Points)}
	case node.Crossing != station.None:
		return station.Ref{Kind: station.KindCrossing, Index: int(node.Crossing)}
	case node.Derailer != station.None:
		return station.Ref{Kind: station.KindDerailer, Index: int(node.Derailer)}
	default:
		return g.TrackRef(node.Out[0].Track())
	}
}
