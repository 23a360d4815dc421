// Package memory tells how much memory this process may use.
package memory

import (
	"io/fs"
	"math"
	"os"
	"path"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
)

// Limit is the least of the machine's memory, GOMEMLIMIT and, on Linux, the
// limit of the control group, which containers and Slurm set, and what ulimit -v and
// ulimit -d leave for the heap.
func Limit() int64 {
	limit := min(debug.SetMemoryLimit(-1), systemLimit())
	if total := memory.TotalMemory(); total > 0 {
		limit = min(limit, int64(total))
	}
	return limit
}

// systemLimit is taken once, before the heap counts among what is mapped.
var systemLimit = sync.OnceValue(func() int64 { return linuxLimit(os.DirFS("/")) })

// firstArena is about what the heap can use of the addresses that it has from the start.
const firstArena = 32 << 20

// mappingLimits has the limits on mappings, each with the line that tells how much
// is in use. Go maps over a gigabyte before it starts.
var mappingLimits = map[string]string{"Max address space": "VmSize", "Max data size": "VmData"}

func linuxLimit(root fs.FS) int64 {
	read := func(name string) string {
		text, _ := fs.ReadFile(root, name) // What cannot be read sets no limit.
		return string(text)
	}
	limit := int64(math.MaxInt64)
	lower := func(text string) {
		if bytes, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
			limit = min(limit, bytes)
		}
	}
	number := func(label, file string) (int64, bool) {
		_, rest, _ := strings.Cut(read(file), label)
		value, err := strconv.ParseInt(append(strings.Fields(rest), "")[0], 10, 64)
		return value, err == nil
	}
	for name, usage := range mappingLimits {
		if bytes, ok := number(name, "proc/self/limits"); ok {
			// A heap maps more than it holds, as it has gaps and returns no addresses.
			if kibibytes, ok := number(usage+":", "proc/self/status"); ok {
				bytes = max((bytes-kibibytes<<10)/4*3, firstArena)
			}
			limit = min(limit, bytes)
		}
	}
	for _, match := range regexp.MustCompile(`(?m)^\d+:(|memory):(/.*)$`).FindAllStringSubmatch(read("proc/self/cgroup"), -1) {
		controller, file := match[1], "memory.max"
		if controller != "" { // version 1
			file = "memory.limit_in_bytes"
		}
		for group := match[2]; ; group = path.Dir(group) {
			lower(read(path.Join("sys/fs/cgroup", controller, group, file)))
			if group == "/" {
				break
			}
		}
	}
	return limit
}
