package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// DefaultLimit is the memory that a structure may take, where neither the user nor a container asks for less.
const DefaultLimit = 2 << 30

// Limit returns the memory that a structure may take: what the user chose, or for 0 the default. That is at most
// half of a container's limit, which leaves room for the scene and for the garbage collector.
func Limit(chosen int64) int64 {
	if chosen != 0 {
		return chosen
	}
	return min(DefaultLimit, ownContainerLimit()/2)
}

var ownContainerLimit = sync.OnceValue(func() int64 { return containerLimit(os.DirFS("/")) })

// containerLimit returns the least limit of the process's control group and of those
// above it, in version 1 or 2 of Linux's cgroups. Containers and Slurm jobs set these.
func containerLimit(root fs.FS) int64 {
	limit := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // Other systems have none.
	for line := range strings.Lines(string(groups)) {
		_, entry, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(entry, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		// A container often has its own group at the top of the mount, whatever the path says.
		for dir := path.Join(mount, path.Clean("/"+group)); len(dir) >= len(mount); dir = path.Dir(dir) {
			text, _ := fs.ReadFile(root, path.Join(dir, file))
			if own, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && own > 0 {
				limit = min(limit, own)
			}
		}
	}
	return limit
}
