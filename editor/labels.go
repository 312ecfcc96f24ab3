package editor

import (
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// labelSpaces gives the kind of name that each kind of label goes by.
var labelSpaces = map[station.LabelKind]namespace{
	station.SignalLabel: signalNames, station.ScudettoLabel: signalNames, station.PlatesLabel: signalNames, station.TrolleyLampsLabel: signalNames,
	station.PointsLabel: pointsNames, station.SectionLabel: sectionNames, station.BerthLengthLabel: sectionNames,
	station.LineLabel: lineNames, station.LineTrackLabel: lineTrackNames, station.LevelCrossingLabel: levelCrossingNames,
	station.ZoneLabel: zoneNames, station.KeyLabel: keyNames, station.StationLabel: stationNames,
}

// MoveLabel keeps a label of the plan at an offset from its object.
func MoveLabel(id plan.LabelID, offset plan.Point) Edit {
	return func(p station.Project) (station.Project, error) {
		i := slices.IndexFunc(p.Labels, func(l station.MovedLabel) bool { return l.Of == id.Of && l.Name == id.Name })
		if p.Labels = slices.Clone(p.Labels); i < 0 {
			i, p.Labels = len(p.Labels), append(p.Labels, station.MovedLabel{Of: id.Of, Name: id.Name})
		}
		// Adding 0 turns -0 into 0.
		p.Labels[i].Offset = station.Point{X: math.Round(offset.X*10)/10 + 0, Y: math.Round(offset.Y*10)/10 + 0}
		return p, nil
	}
}

// PutLabelsBack leaves the labels of some objects to the automatic placing again or, given none, all labels.
func PutLabelsBack(drawn *plan.Plan, objects []station.Ref) Edit {
	chosen := map[plan.LabelID]bool{}
	for _, l := range drawn.Labels {
		chosen[l.LabelID] = slices.Contains(objects, l.Owner)
	}
	return func(p station.Project) (station.Project, error) {
		p.Labels = slices.DeleteFunc(slices.Clone(p.Labels), func(l station.MovedLabel) bool {
			return len(objects) == 0 || chosen[plan.LabelID{Of: l.Of, Name: l.Name}]
		})
		return p, nil
	}
}

// pruneLabels forgets the labels of what is gone, before another object is given its number.
func (d *draft) pruneLabels() {
	if len(d.Labels) == 0 {
		return
	}
	now := existing(d.Project)
	for kind, space := range map[station.Kind]namespace{station.KindPoints: pointsNames, station.KindDerailer: pointsNames, station.KindLine: lineNames} {
		for i := range projects.Count(d.Project, kind) {
			now[space][d.ID(station.Ref{Kind: kind, Index: i})] = true
		}
	}
	d.Labels = slices.DeleteFunc(slices.Clone(d.Labels), func(l station.MovedLabel) bool {
		space, known := labelSpaces[l.Of]
		return known && !now[space][l.Name]
	})
}
