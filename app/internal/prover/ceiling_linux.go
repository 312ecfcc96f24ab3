package prover

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// memoryCeiling is the most that the runtime can grow to: the least that the address space, the cgroups and the machine allow.
func memoryCeiling(own usage) uint64 {
	root := os.DirFS("/")
	ceiling := own.resident + physicalRoom(root)
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur < unlimited {
		// The runtime takes address space in arenas, so the last part of one is of no use.
		const arena = 64 << 20
		taken, _ := figure(root, "proc/self/status", "VmSize:")
		ceiling = min(ceiling, own.mapped+less(space.Cur, taken<<10+arena))
	}
	return min(ceiling, unlimited)
}

// cgroupFiles names, for a version of cgroups, where a group's limit is and how much of it cannot be reclaimed.
type cgroupFiles struct{ mount, limit, anonymous string }

// cgroupVersions is keyed by the controller, as /proc/self/cgroup names it.
var cgroupVersions = map[string]cgroupFiles{
	"":       {"sys/fs/cgroup", "memory.max", "anon"},
	"memory": {"sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"},
}

// physicalRoom is how many more bytes the machine, and each cgroup around the process, can give.
func physicalRoom(root fs.FS) uint64 {
	room := uint64(unlimited)
	if kilobytes, ok := figure(root, "proc/meminfo", "MemAvailable:"); ok {
		room = kilobytes << 10
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // Without it, there is no such limit.
	for line := range strings.Lines(string(groups)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(line, ":")
		if files, ok := cgroupVersions[controller]; ok {
			room = min(room, files.room(root, path.Clean("/"+group)))
		}
	}
	return room
}

func (c cgroupFiles) room(root fs.FS, group string) uint64 {
	room := uint64(unlimited)
	if limit, ok := figure(root, path.Join(c.mount, group, c.limit), ""); ok {
		taken, _ := figure(root, path.Join(c.mount, group, "memory.stat"), c.anonymous+" ")
		room = less(limit, taken)
	}
	if group == "/" {
		return room
	}
	return min(room, c.room(root, path.Dir(group)))
}

// figure reads the number that follows a label at the start of a line.
func figure(root fs.FS, name, label string) (uint64, bool) {
	text, _ := fs.ReadFile(root, name) // A file that is not there has no such line.
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, label); ok {
			n, err := strconv.ParseUint(strings.TrimSuffix(strings.TrimSpace(rest), " kB"), 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}

// less subtracts, and stops at zero.
func less(a, b uint64) uint64 { return a - min(a, b) }
