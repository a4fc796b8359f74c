package slurm

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Polls start quick, for short jobs, and slow down to spare the controller. The
// slowest is well within the five minutes for which it remembers a job by default.
const (
	firstPause   = 250 * time.Millisecond
	longestPause = 30 * time.Second
	// A controller may be away this long, as for a restart.
	longestSilence = 30 * time.Minute
)

var finalStates = []string{
	Completed, Forgotten, "FAILED", "TIMEOUT", "CANCELLED", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "PREEMPTED", "DEADLINE", "REVOKED", "SPECIAL_EXIT",
}

func (j Job) ended() bool { return slices.Contains(finalStates, j.State) }

func (a *array) ended() int {
	n := 0
	for _, j := range a.jobs {
		if j.ended() {
			n++
		}
	}
	return n
}

func wait(ctx context.Context, arrays []*array, progress func(ended int)) error {
	heard := time.Now()
	for pause := firstPause; ; pause = min(longestPause, pause*6/5) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		ended, total := 0, 0
		for _, a := range arrays {
			if a.ended() < len(a.jobs) {
				if err := a.poll(ctx); err == nil {
					heard = time.Now()
				} else if time.Since(heard) > longestSilence {
					return err
				}
			}
			ended, total = ended+a.ended(), total+len(a.jobs)
		}
		if progress(ended); ended == total {
			return nil
		}
	}
}

func (a *array) poll(ctx context.Context) error {
	out, err := call(ctx, "squeue", append([]string{"--noheader", "--array", "--states=all", "--format=%K %T", "--jobs=" + a.id}, a.cluster...)...)
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
		return err
	}
	a.update(out)
	return nil
}

// update reads the lines "index state" of squeue. The jobs of an array that is
// cancelled before they start may share a line, or have none.
func (a *array) update(listing string) {
	for i, j := range a.jobs {
		if !j.ended() {
			a.jobs[i].State = Forgotten
		}
	}
	for line := range strings.Lines(listing) {
		index, state, _ := strings.Cut(strings.TrimSpace(line), " ")
		if i, err := strconv.Atoi(index); err == nil && i >= 0 && i < len(a.jobs) {
			a.jobs[i].State = state
		}
	}
}
