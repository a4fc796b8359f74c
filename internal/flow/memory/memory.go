// Package memory says how much memory the program may use, and shares it out
// among the workers, the solver's scratch space and large tasks.
package memory

import (
	"math"
	"os"
	"path"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pbnjay/memory"
)

// Limit is the least of the machine's memory, the limits of the process's control
// groups (which containers and batch systems set), a Slurm job's share and GOMEMLIMIT, in bytes.
func Limit() float64 { return limit() }

func measure() float64 {
	limit := float64(debug.SetMemoryLimit(-1))
	if total := memory.TotalMemory(); total > 0 {
		limit = min(limit, float64(total))
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // only Linux has them
	return min(limit, groupLimit(string(groups), os.ReadFile), slurmLimit(os.Getenv))
}

// slurmLimit is what a Slurm job was given on this node. Not every cluster enforces it by a control group.
func slurmLimit(env func(name string) string) float64 {
	count := func(names ...string) float64 {
		for _, name := range names {
			if n, _ := strconv.Atoi(env(name)); n > 0 {
				return float64(n)
			}
		}
		return 1
	}
	return min(slurmBytes(env("SLURM_MEM_PER_NODE")),
		slurmBytes(env("SLURM_MEM_PER_CPU"))*count("SLURM_CPUS_ON_NODE", "SLURM_CPUS_PER_TASK"),
		slurmBytes(env("SLURM_MEM_PER_GPU"))*count("SLURM_GPUS_ON_NODE"))
}

// slurmBytes reads a size, which is in MiB unless it names a unit. Zero stands for no limit.
func slurmBytes(text string) float64 {
	text, unit := strings.TrimSuffix(strings.ToUpper(text), "B"), float64(1<<20)
	for i, letter := range []string{"K", "M", "G", "T"} {
		if number, named := strings.CutSuffix(text, letter); named {
			text, unit = number, math.Pow(1024, float64(i+1))
		}
	}
	if n, err := strconv.ParseFloat(text, 64); err == nil && n > 0 {
		return n * unit
	}
	return math.Inf(1)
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
		case slices.Contains(strings.Split(fields[1], ","), "memory"):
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

var limit = sync.OnceValue(measure)
