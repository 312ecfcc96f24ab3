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

// OpenState opens a project file or, for FILE@B, its issued revision B.
func OpenState(ctx context.Context, operand string) (Opened, error) {
	i := strings.LastIndexByte(operand, '@')
	if _, err := os.Stat(operand); err == nil || i < 0 {
		return Open(ctx, operand)
	}
	file, _, err := Read(operand[:i])
	if err != nil {
		return Opened{}, err
	}
	issued, err := revision.Reopen(file.Project, operand[i+1:])
	if err != nil {
		return Opened{}, At(operand[:i], 0, message.From(err))
	}
	return Opened{Path: operand, File: projects.File{Project: issued}, Result: derive.OnDemand(ctx, issued), Reopened: true}, ctx.Err()
}

// Earlier derives what a project is compared with: one of its issued revisions, or else a file. It also names it, in Italian.
func Earlier(ctx context.Context, p station.Project, since string) (derive.Result, string, error) {
	issued, err := projects.Thaw(p, since)
	if err == nil {
		return derive.OnDemand(ctx, issued), "rev. " + strings.ToUpper(since), ctx.Err()
	}
	if _, missing := os.Stat(since); missing != nil && !strings.ContainsAny(since, `./\@`) {
		return derive.Result{}, "", err
	}
	opened, err := OpenState(ctx, since)
	return opened.Result, filepath.Base(since), err
}

// DateLayout is how the revision block writes a date.
const DateLayout = "02.01.06"
