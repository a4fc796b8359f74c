// Package memory says how much memory the program may use, and shares it out
// among large tasks.
package memory

import (
	"context"
	"math"
	"os"
	"path"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
	"golang.org/x/sync/semaphore"
)

// Limit is the least of the machine's memory, the limits of the process's control
// groups (which containers and batch systems set) and GOMEMLIMIT, in bytes.
func Limit() float64 { return limit() }

func measure() float64 {
	limit := float64(debug.SetMemoryLimit(-1))
	if total := memory.TotalMemory(); total > 0 {
		limit = min(limit, float64(total))
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // only Linux has them
	return min(limit, groupLimit(string(groups), os.ReadFile))
}

// groupLimit is the least limit of the listed groups and their ancestors.
func groupLimit(groups string, read func(name string) ([]byte, error)) float64 {
	limit := math.Inf(1)
	for line := range strings.Lines(groups) {
		var root, file string
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
			continue
		case fields[1] == "":
			root, file, line = "/sys/fs/cgroup", "memory.max", fields[2]
		case fields[1] == "memory":
			root, file, line = "/sys/fs/cgroup/memory", "memory.limit_in_bytes", fields[2]
		default:
			continue
		}
		for group := path.Join("/", line); ; group = path.Dir(group) {
			text, _ := read(path.Join(root, group, file))
			if bytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64); err == nil {
				limit = min(limit, bytes)
			}
			if group == "/" {
				break
			}
		}
	}
	return limit
}

const shares = 1000

var pool, limit = semaphore.NewWeighted(shares), sync.OnceValue(measure)

// Reserve waits until a task of that many bytes fits beside those that have
// reserved and not yet released. A task that could never fit runs alone.
func Reserve(ctx context.Context, bytes float64) (release func(), err error) {
	n := int64(shares * min(1, bytes/limit()))
	if err := pool.Acquire(ctx, n); err != nil {
		return nil, err
	}
	return func() { pool.Release(n) }, nil
}
