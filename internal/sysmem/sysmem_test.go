package sysmem

import (
	"testing"
	"testing/fstest"
)

func TestCgroupLimit(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  uint64
	}{
		"no control groups": {nil, unlimited},
		"no limit": {map[string]string{
			"proc/self/cgroup":           "0::/a\n",
			"sys/fs/cgroup/a/memory.max": "max\n",
		}, unlimited},
		"a job above its step": {map[string]string{
			"proc/self/cgroup":                       "0::/job/step/task\n",
			"sys/fs/cgroup/job/memory.max":           "4000\n",
			"sys/fs/cgroup/job/step/memory.max":      "9000\n",
			"sys/fs/cgroup/job/step/task/memory.max": "max\n",
		}, 4000},
		"version 1, in a container": {map[string]string{
			"proc/self/cgroup":                           "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n",
			"sys/fs/cgroup/other/memory.max":             "1\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
		}, 2000},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupLimit(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestLimitIsWithinTheMachine(t *testing.T) {
	if got := Limit(); got < 1<<20 || uint64(got) > physical() {
		t.Errorf("got %d on a machine with %d", got, physical())
	}
}
