package editor

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/revision"
)

// WithLogo returns the project with a party's logo replaced or, for one without a picture, removed.
func WithLogo(p station.Project, logo station.Logo) station.Project {
	p.Logos = slices.DeleteFunc(slices.Clone(p.Logos), func(old station.Logo) bool { return old.Party == logo.Party })
	if logo.Image != "" {
		p.Logos = append(p.Logos, logo)
	}
	return p
}

// TitleTemplate returns what an office keeps from one project to the next: the title block, its logos and the paper.
func TitleTemplate(p station.Project) station.Project {
	return station.Project{Name: "Cartiglio", Title: p.Title, Logos: p.Logos, Sheets: station.Sheets{Paper: p.Sheets.Paper}}
}

// ApplyTemplate takes the title block of another project. The project keeps its own revision letter.
func ApplyTemplate(template station.Project) Edit {
	return func(p station.Project) (station.Project, error) {
		if template.Title == (station.Title{}) && len(template.Logos) == 0 {
			return p, message.New("this file has no title block")
		}
		letter := revision.LetterOf(p.Title.Code)
		if p.Title, p.Logos, p.Sheets.Paper = template.Title, template.Logos, template.Sheets.Paper; letter != "" {
			p.Title.Code = revision.WithLetter(p.Title.Code, letter)
		}
		return p, nil
	}
}
