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
