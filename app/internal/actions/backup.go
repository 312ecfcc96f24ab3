package actions

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/sheets"
)

// backUp writes what a file held beside it, and says where.
func backUp(path string, held []byte) (notice message.Message, err error) {
	backup := backupName(path)
	return message.New("what it held is kept as {1}", backup), replace(backup, content(held))
}

// backupName returns the first free name of NAME.bak, NAME.2.bak and so on.
func backupName(path string) string {
	name := path + ".bak"
	for n := 2; ; n++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = path + "." + strconv.Itoa(n) + ".bak"
	}
}

// answeredRegister returns a workbook's bytes if somebody has typed a reply or a comment into its register, and else nil.
func answeredRegister(path string) []byte {
	if !strings.EqualFold(filepath.Ext(path), ".xlsx") || !isRegularFile(path) {
		return nil
	}
	data, _ := projects.ReadBytes(path)
	rows, _ := sheets.ReadRegister(data) // What cannot be read has no rows.
	typedInto := func(row sheets.RegisterRow) bool { return row.Reply != "" || row.Sent == nil || row.Stray }
	if !slices.ContainsFunc(rows, typedInto) {
		return nil
	}
	return data
}
