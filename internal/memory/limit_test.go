package memory

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheLeastLimitOfAnyGroupAboveCounts(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no groups": {nil, math.MaxInt64},
		"no limit":  {map[string]string{"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"}, math.MaxInt64},
		"a job's step": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/memory.max":      "1000\n",
			"sys/fs/cgroup/job/step/memory.max": "3000\n",
			"sys/fs/cgroup/other/memory.max":    "10\n",
		}, 1000},
		"version 1, in a container": {map[string]string{
			"proc/self/cgroup":                           "5:cpu:/other\n4:blkio,memory:/docker/abc\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
			"sys/fs/cgroup/other/memory.max":             "10\n",
		}, 2000},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := containerLimit(root); got != c.want {
			t.Errorf("%s: the limit is %d, want %d", name, got, c.want)
		}
	}
}
