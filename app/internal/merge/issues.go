package merge

import (
	"context"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/revision"
)

// This file holds what is said of a letter that both copies have issued: the sheets of either may have been delivered.

// rivalIssues gives the fingerprint of each such issue, by its frozen copy.
func rivalIssues(ctx context.Context, ours, theirs station.Project) map[string]string {
	fingerprints := map[string]string{}
	for _, pair := range [][2]station.Project{{ours, theirs}, {theirs, ours}} {
		for _, line := range pair[0].Revisions {
			isRival := func(other station.Revision) bool {
				return other.ID == line.ID && other.Frozen != "" && other.Frozen != line.Frozen
			}
			if line.Frozen == "" || !slices.ContainsFunc(pair[1].Revisions, isRival) {
				continue
			}
			fingerprint, err := revision.IssuedFingerprint(ctx, pair[0], line.ID)
			if err != nil {
				fingerprint = "?"
			}
			fingerprints[line.Frozen] = fingerprint
		}
	}
	return fingerprints
}

// fingerprintOf tells a rival issue from the other as its sheets do. It says nothing of any other entry.
func (r *run) fingerprintOf(e entry) []message.Message {
	for _, object := range e.objects {
		if line, ok := object.Interface().(station.Revision); ok && r.rivals[line.Frozen] != "" {
			return []message.Message{message.Join(": ", message.New("Fingerprint of the design"), message.Literal(r.rivals[line.Frozen]))}
		}
	}
	return nil
}

// noteDroppedIssues names each rival issue that a choice has left out.
func (r *run) noteDroppedIssues() {
	if len(r.Undecided()) > 0 {
		return
	}
	for _, line := range slices.Concat(r.projects[Ours].Revisions, r.projects[Theirs].Revisions) {
		kept := slices.ContainsFunc(r.Project.Revisions, func(other station.Revision) bool { return other.Frozen == line.Frozen })
		if fingerprint := r.rivals[line.Frozen]; fingerprint != "" && !kept {
			r.Notes = append(r.Notes, message.New("revision {1} with fingerprint {2} is dropped: to print it again, keep the copy that issued it", line.ID, fingerprint))
		}
	}
}
