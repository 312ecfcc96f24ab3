package filechooser

import (
	"errors"
	"strings"

	"github.com/sqweek/dialog"
)

func choose(r Request) (string, error) {
	var bare []string
	for _, extension := range r.Extensions {
		bare = append(bare, strings.TrimPrefix(extension, "."))
	}
	file := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name).Filter(strings.Join(r.Extensions, ", "), bare...)
	ask := file.Load
	if r.Saving {
		ask = file.Save
	}
	path, err := ask()
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}
