package actions

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/revision"
)

// SplitRevision parts FILE@B into the file and the letter. A file whose own name has an @ is not parted.
func SplitRevision(operand string) (path, letter string, found bool) {
	at := strings.LastIndexByte(operand, '@')
	if _, err := os.Stat(operand); err == nil || at < 0 {
		return operand, "", false
	}
	return operand[:at], operand[at+1:], true
}

// OpenState opens a project file or, for FILE@B, its issued revision B.
func OpenState(ctx context.Context, operand string) (Opened, error) {
	path, letter, isRevision := SplitRevision(operand)
	if !isRevision {
		return Open(ctx, path)
	}
	file, _, err := Read(path)
	if err != nil {
		return Opened{}, err
	}
	issued, err := revision.Reopen(file.Project, letter)
	if err != nil {
		return Opened{}, At(path, 0, message.From(err))
	}
	return Opened{Path: operand, File: projects.File{Project: issued}, Result: derive.OnDemand(ctx, issued), Reopened: true}, ctx.Err()
}

// Earlier derives what a project is compared with: one of its issued revisions, or else a file. It also names it, in Italian.
func Earlier(ctx context.Context, p station.Project, since string) (derive.Result, string, error) {
	issued, err := projects.Thaw(p, since)
	if err == nil {
		return derive.OnDemand(ctx, issued), "rev. " + strings.ToUpper(since), ctx.Err()
	}
	// A bare word that names no file was meant as a revision.
	if _, missing := os.Stat(since); missing != nil && !strings.ContainsAny(since, `./\@`) {
		return derive.Result{}, "", err
	}
	opened, err := OpenState(ctx, since)
	return opened.Result, filepath.Base(since), err
}
