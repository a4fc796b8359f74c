package slurm

import (
	"context"
	"fmt"
	"maps"
	"regexp"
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
)

// How long a state of things must last before something is done about it.
const (
	longestSilence = 30 * time.Minute // of a controller, as for a restart, before giving up
	longestHope    = 10 * time.Second // for jobs that can never start, before giving up
	usualWait      = time.Minute      // in a queue that works, before it is told
	reminder       = 10 * time.Minute // before anything is told again
)

var finalStates = []string{
	Completed, Forgotten, "FAILED", "TIMEOUT", "CANCELLED", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "PREEMPTED", "DEADLINE", "REVOKED", "SPECIAL_EXIT",
}

func (j Job) ended() bool { return slices.Contains(finalStates, j.State) }

func (a *array) count(is func(Job) bool) int {
	n := 0
	for _, j := range a.jobs {
		if is(j) {
			n++
		}
	}
	return n
}

// A watch follows arrays, and tells what keeps them from ending.
type watch struct {
	arrays []*array
	notify func(notice string)

	start    time.Time
	told     map[string]time.Time // when each matter was last told
	hopeless time.Time            // since when no job that is left can start; zero if one can
}

func newWatch(arrays []*array, notify func(string), now time.Time) *watch {
	return &watch{arrays: arrays, notify: notify, start: now, told: map[string]time.Time{}}
}

func (w *watch) wait(ctx context.Context, progress func(ended int)) error {
	for pause := firstPause; ; pause = min(longestPause, pause*6/5) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		ended, left, err := w.look(ctx, time.Now())
		if err != nil {
			return err
		}
		if progress(ended); left == 0 {
			return nil
		}
	}
}

// look polls the arrays once, and counts their jobs. An error means that it is no use to wait.
func (w *watch) look(ctx context.Context, now time.Time) (ended, left int, err error) {
	hopeless, verdict := 0, ""
	for _, a := range w.arrays {
		if a.count(Job.ended) < len(a.jobs) {
			if err := w.poll(ctx, a, now); err != nil {
				return 0, 0, err
			}
		}
		n := a.count(Job.ended)
		ended, left = ended+n, left+len(a.jobs)-n
		if i := slices.IndexFunc(a.jobs, Job.hopeless); i >= 0 && a.silent.IsZero() {
			hopeless, verdict = hopeless+a.count(Job.hopeless), a.jobs[i].reason+": "+a.advice(a.jobs[i].reason)
		}
	}
	switch {
	case hopeless == 0 || hopeless < left:
		w.hopeless = time.Time{}
	case w.hopeless.IsZero():
		w.hopeless = now
	case now.Sub(w.hopeless) >= longestHope:
		return 0, 0, fmt.Errorf("cancelling %s that can never start; Slurm's reason is %s", jobCount(hopeless), verdict)
	}
	return ended, left, nil
}

func (w *watch) poll(ctx context.Context, a *array, now time.Time) error {
	switch err := a.poll(ctx); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err == nil:
		a.silent = time.Time{}
		w.tellReasons(a, now)
	case a.silent.IsZero() || now.Sub(a.silent) < longestSilence:
		if a.silent.IsZero() {
			a.silent = now
		}
		// Slurm's messages may carry the time.
		w.tell(now, numbers.ReplaceAllString(err.Error(), ""), fmt.Sprintf("%v; asking again for up to %.0f minutes", err, longestSilence.Minutes()))
	default:
		return err
	}
	return nil
}

var numbers = regexp.MustCompile(`[0-9]+`)

func (w *watch) tellReasons(a *array, now time.Time) {
	waiting := map[string]int{}
	for _, j := range a.jobs {
		if j.waiting() {
			waiting[j.why()]++
		}
	}
	for _, why := range slices.Sorted(maps.Keys(waiting)) {
		notice := fmt.Sprintf("the array %v has %s waiting; Slurm's reason is %s", a, jobCount(waiting[why]), why)
		if !slices.Contains(inLine, why) {
			w.tell(now, a.id+why, notice+": "+a.advice(why))
		} else if now.Sub(w.start) >= usualWait {
			w.tell(now, why, notice)
		}
	}
}

// tell gives a notice, unless one on the same matter was given lately.
func (w *watch) tell(now time.Time, matter, notice string) {
	if last, ok := w.told[matter]; !ok || now.Sub(last) >= reminder {
		w.told[matter] = now
		w.notify(notice)
	}
}

func jobCount(n int) string {
	if n == 1 {
		return "1 job"
	}
	return fmt.Sprintf("%d jobs", n)
}

func (a *array) poll(ctx context.Context) error {
	out, complaints, err := call(ctx, "squeue", a.withCluster("--noheader", "--array", "--states=all", "--format=%K %T %r|%P", "--jobs="+a.id)...)
	switch {
	case strings.Contains(complaints, "Invalid job id"): // the whole array is forgotten
	case err != nil:
		return err
	case strings.Contains(complaints, "error") && !listed.MatchString(out): // no answer is not an empty queue
		return fmt.Errorf("squeue failed: %s", complaints)
	}
	a.update(out)
	return nil
}

// listed matches a line "indices state reason|partitions" of squeue.
var listed = regexp.MustCompile(`(?m)^ *\[?([0-9][-0-9,]*)\S* +([A-Z_]+) *([^|\n]*)\|?(.*)$`)

// update reads what squeue printed. The jobs of an array that have not started
// may share a line, as 0-3,7, or have none if they were cancelled.
func (a *array) update(listing string) {
	for i, j := range a.jobs {
		if !j.ended() {
			a.jobs[i].State = Forgotten
		}
	}
	for _, line := range listed.FindAllStringSubmatch(listing, -1) {
		for span := range strings.SplitSeq(line[1], ",") {
			ends := strings.Split(span, "-")
			first, err := strconv.Atoi(ends[0])
			last, _ := strconv.Atoi(ends[len(ends)-1])
			for i := first; err == nil && i <= min(last, len(a.jobs)-1); i++ {
				j := &a.jobs[i]
				j.State, j.reason, j.partitions = line[2], strings.TrimSpace(line[3]), line[4]
			}
		}
	}
}
