package memory

import (
	"context"
	"math"
	"testing"
	"time"
)

func TestGroupLimit(t *testing.T) {
	files := map[string]string{
		"/sys/fs/cgroup/job/step/memory.max":              "max\n",
		"/sys/fs/cgroup/job/memory.max":                   "4000\n",
		"/sys/fs/cgroup/memory/old/memory.limit_in_bytes": "3000\n",
	}
	read := func(name string) ([]byte, error) { return []byte(files[name]), nil }
	for groups, want := range map[string]float64{
		"": math.Inf(1), "0::/\n": math.Inf(1), "0::/job/step\n": 4000, "5:cpu:/job\n4:memory:/old\n": 3000,
	} {
		if got := groupLimit(groups, read); got != want {
			t.Errorf("%q has the limit %v, want %v", groups, got, want)
		}
	}
}

func TestLargeTasksTakeTurns(t *testing.T) {
	release, err := Reserve(t.Context(), 0.6*Limit())
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := Reserve(ctx, 0.6*Limit()); err == nil {
		t.Fatal("two tasks were let in that do not fit together")
	}
	release()
	if release, err = Reserve(t.Context(), 2*Limit()); err != nil {
		t.Fatal(err)
	}
	release()
}

func TestSlurmLimit(t *testing.T) {
	type env = map[string]string
	for _, c := range []struct {
		env env
		mib float64
	}{
		{env{}, math.Inf(1)},
		{env{"SLURM_MEM_PER_NODE": "0"}, math.Inf(1)},
		{env{"SLURM_MEM_PER_NODE": "plenty"}, math.Inf(1)},
		{env{"SLURM_MEM_PER_NODE": "200", "SLURM_CPUS_ON_NODE": "4"}, 200},
		{env{"SLURM_MEM_PER_NODE": "2G"}, 2048},
		{env{"SLURM_MEM_PER_CPU": "100"}, 100},
		{env{"SLURM_MEM_PER_CPU": "100", "SLURM_CPUS_PER_TASK": "2"}, 200},
		{env{"SLURM_MEM_PER_CPU": "100", "SLURM_CPUS_PER_TASK": "2", "SLURM_CPUS_ON_NODE": "4"}, 400},
		{env{"SLURM_MEM_PER_GPU": "100", "SLURM_GPUS_ON_NODE": "3"}, 300},
	} {
		if got := slurmLimit(func(name string) string { return c.env[name] }); got != c.mib*(1<<20) {
			t.Errorf("%v has the limit %v, want %v MiB", c.env, got, c.mib)
		}
	}
}
