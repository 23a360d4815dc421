package memory

import (
	"math"
	"runtime/debug"
	"testing"
	"testing/fstest"
)

func TestLinuxLimit(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		math.MaxInt64: {"proc/self/limits": "Max address space  unlimited  unlimited  bytes\n"},
		1000:          {"proc/self/limits": "Max address space  1000  unlimited  bytes\n"},
		300 << 20:     {"proc/self/limits": "Max address space  2147483648  unlimited  bytes\n", "proc/self/status": "VmSize:\t 1687552 kB\n"},
		75 << 20:      {"proc/self/limits": "Max data size  209715200  unlimited  bytes\n", "proc/self/status": "VmData:\t 102400 kB\n"},
		2000: {
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "2000\n",
		},
		3000: {
			"proc/self/cgroup":                           "5:cpu:/\n4:memory:/box\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "3000\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := linuxLimit(root); got != want {
			t.Errorf("%v gives %d, want %d", files, got, want)
		}
	}
}

func TestLimitHeedsTheRuntime(t *testing.T) {
	const limit = 64 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	if got := Limit(); got != limit {
		t.Errorf("got %d, want %d", got, limit)
	}
}
