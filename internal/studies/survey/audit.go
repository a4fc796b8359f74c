package survey

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/selfforce/selfforce/internal/studies/survey/slurm"
)

// audit holds each job to its results, whatever Slurm says of it. It reports and
// counts the jobs that failed, and marks as failed the orbits that they left undone.
func (s *survey) audit(ctx context.Context, parcels [][]unit, jobs []slurm.Job) (failed int, err error) {
	owed, err := s.awaitResults(ctx, parcels, jobs)
	if err != nil {
		return 0, err
	}
	for n, job := range jobs {
		if len(owed[n]) == 0 && job.MayHaveSucceeded() {
			continue
		}
		failed++
		end := "ended as " + job.State
		if job.MayHaveSucceeded() {
			end += " without its results in the store"
		}
		s.progress.notify("job %s %s%s", job.ID, end, postMortem(job))
		for _, u := range owed[n] {
			s.failed[u.orbit] = fmt.Errorf("%s: its job %s %s", u.Request.Subject(), job.ID, end)
		}
	}
	return failed, nil
}

// awaitResults returns, for each job, the units whose results are not in the
// store. A shared file system may show a node's files late, so it waits for
// those of the jobs that are not known to have failed.
func (s *survey) awaitResults(ctx context.Context, parcels [][]unit, jobs []slurm.Job) (owed [][]unit, err error) {
	const longestPause = 5 * time.Second
	deadline := time.Now().Add(s.Cluster.FileWait)
	owed = parcels
	for round, pause := 0, 100*time.Millisecond; ; round, pause = round+1, min(longestPause, 2*pause) {
		overdue := !time.Now().Before(deadline)
		if owed, err = s.undone(ctx, owed); err != nil {
			return nil, err
		}
		late := -1
		for n, job := range slices.Backward(jobs) {
			if len(owed[n]) > 0 && job.MayHaveSucceeded() {
				late = n
			}
		}
		if late < 0 || overdue {
			return owed, nil
		}
		if round == 0 {
			s.progress.notify("job %s has ended as %s, but its results are not in the store; waiting up to %v for the file system to show them",
				jobs[late].ID, jobs[late].State, s.Cluster.FileWait)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(min(pause, time.Until(deadline))):
		}
	}
}

// undone keeps of each parcel the units whose results the store lacks.
func (s *survey) undone(ctx context.Context, parcels [][]unit) ([][]unit, error) {
	type place struct{ parcel, unit int }
	places := map[int][]place{} // by orbit, since its units may be spread over many parcels
	for n, parcel := range parcels {
		for k, u := range parcel {
			places[u.orbit] = append(places[u.orbit], place{n, k})
		}
	}
	left := make([][]unit, len(parcels))
	return left, s.inspect(ctx, slices.Sorted(maps.Keys(places)), func(i int, found inspection) error {
		for _, at := range places[i] {
			if u := parcels[at.parcel][at.unit]; !u.doneIn(found) {
				left[at.parcel] = append(left[at.parcel], u)
			}
		}
		return nil
	})
}

func postMortem(job slurm.Job) string {
	const unshared = ": check that the nodes share the store's folder, or raise --file-wait"
	advice := map[string]string{
		"TIMEOUT":       ": give more --time in --sbatch, or lower --pack",
		"OUT_OF_MEMORY": ": give more --mem in --sbatch",
		slurm.Completed: unshared,
		slurm.Forgotten: ": Slurm no longer lists it, so it may have failed or been cancelled",
	}[job.State]
	log, err := os.ReadFile(job.Log)
	text := strings.TrimSpace(string(log))
	switch {
	case err != nil:
		return advice + "; it left no log, so it never started or does not share the store's folder"
	case text == "":
		return fmt.Sprintf("%s; its log %s is empty", advice, job.Log)
	}
	return fmt.Sprintf("%s; its log %s ends with %q", advice, job.Log, text[strings.LastIndex(text, "\n")+1:])
}
