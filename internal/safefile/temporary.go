package safefile

import (
	"os"
	"sync"
)

// temporaries are the drafts and locks that this process has on disk.
var temporaries = struct {
	sync.Mutex
	files map[string]*os.File
}{files: map[string]*os.File{}}

func createTemporary(path string) (*os.File, error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		temporaries.files[path] = file
	}
	return file, err
}

func removeTemporary(path string) {
	temporaries.Lock()
	defer temporaries.Unlock()
	remove(path)
}

// remove closes first, since Windows removes no open file. Either may have been done already.
func remove(path string) {
	_ = temporaries.files[path].Close()
	_ = os.Remove(path)
	delete(temporaries.files, path)
}

// Abandon removes every draft and lock, for a process that is about to end. Any write under way then waits for ever.
func Abandon() {
	temporaries.Lock()
	for path := range temporaries.files {
		remove(path)
	}
}
