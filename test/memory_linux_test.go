package test

import (
	"syscall"
	"testing"
)

func TestManyJobsKeepWithinTheMemoryLimit(t *testing.T) {
	const job = "run -p 7.8001 -e 0.9 --tol 1e-4 --jobs 32 --json"
	var printed []string
	for variable, limit := range map[string]int64{"GOMEMLIMIT=200MiB": 200 << 20, "SLURM_MEM_PER_NODE=120": 120 << 20} {
		d := newDesk(t).with(variable)
		cmd := d.command(job)
		stdout, _ := d.finish(cmd, 0)
		used := int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) << 10
		if used > limit {
			t.Errorf("with %s, it took %d MiB", variable, used>>20)
		}
		if printed = append(printed, stdout); stdout != printed[0] {
			t.Errorf("with %s, the results differ", variable)
		}
	}
}
