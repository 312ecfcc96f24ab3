package actions

import (
	"itinera/app/internal/merge"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// ReadBase reads what two copies started from: a file, or FILE@B. It is nil for an empty file, which git passes where there is no base.
func ReadBase(operand string) (*station.Project, error) {
	if path, letter, isRevision := SplitRevision(operand); isRevision {
		file, _, err := Read(path)
		if err != nil {
			return nil, err
		}
		base, err := merge.Issue(file.Project, letter)
		if err != nil {
			return nil, At(path, 0, message.From(err))
		}
		return &base, nil
	}
	data, err := projects.ReadBytes(operand)
	if err != nil {
		return nil, At(operand, 0, message.From(err))
	}
	if len(data) == 0 {
		return nil, nil
	}
	file, err := Decode(operand, data)
	return &file.Project, err
}

// MergeWarnings words what a merge has renumbered, broken or made lapse.
func MergeWarnings(result merge.Result, checked merge.Checked) (lines []Line) {
	for _, finding := range checked.Findings {
		lines = append(lines, Line{Text: Describe(checked.Project, finding), Alarming: finding.Fault.IsError(), Object: finding.Object})
	}
	for _, note := range result.Notes {
		lines = append(lines, Line{Text: note})
	}
	for _, mark := range checked.Lapsed {
		lines = append(lines, Line{Text: message.Compose("{1}: lapses with this merge", mark)})
	}
	return lines
}
