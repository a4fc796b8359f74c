package survey

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/studies/survey/slurm"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/stages"
)

// Cluster says how to run a survey on Slurm.
type Cluster struct {
	// Worker is a command that calls Work, given more arguments: --cache and the store,
	// a batch's folder, and a parcel's number.
	Worker  []string
	Options slurm.Options // for sbatch
	Pack    time.Duration // the work of one job, by the plans' estimates for one core
	// FileWait is how long the results of an ended job may take to appear in the store.
	FileWait time.Duration
}

// submission counts the work that went to the cluster.
type submission struct {
	Jobs       int
	FailedJobs int
	Tasks      map[string]int // by stage, of the orbits that were finished
}

// submit has the cluster compute what the store lacks, and waits for it. gather
// then only collects the results, and takes the orbits of failed jobs for failed.
//
// Orbits that were divided into multipoles need a second batch to finish them.
func (s *survey) submit(ctx context.Context) (submission, error) {
	c := *s.Cluster
	sub, missing := submission{Tasks: map[string]int{}}, map[int]map[string]int{}
	orbits := s.viable()
	for _, divideAbove := range []float64{c.Pack.Seconds(), math.Inf(1)} {
		var units []unit
		err := s.inspect(ctx, orbits, func(i int, found inspection) error {
			parts := divide(i, found, divideAbove)
			units = append(units, parts...)
			if missing[i] == nil && len(found.pending) > 0 {
				missing[i] = map[string]int{}
				for _, p := range found.pending {
					missing[i][p.Task.Stage.Name]++
				}
			}
			if len(parts) < 2 {
				return nil
			}
			return s.computeRoots(ctx, found)
		})
		if err == nil && len(units) > 0 {
			err = s.runBatch(ctx, c, pack(units, c.Pack.Seconds()), &sub)
		}
		if err != nil {
			return sub, err
		}
		orbits = nil
		for _, u := range units {
			if u.Target != nil && s.failed[u.orbit] == nil {
				orbits = append(orbits, u.orbit)
			}
		}
		orbits = slices.Compact(orbits)
	}
	for i, counts := range missing {
		for stage, n := range counts {
			if s.failed[i] == nil {
				sub.Tasks[stage] += n
			}
		}
	}
	return sub, nil
}

// computeRoots computes here the world line of a divided orbit, which takes
// moments. Its jobs would each compute it, and if their processors round
// differently, all but one would key their work to a copy that is then replaced.
func (s *survey) computeRoots(ctx context.Context, found inspection) error {
	roots := slices.DeleteFunc(slices.Clone(found.plan.Tasks), func(t *graph.Task) bool { return len(t.Inputs) > 0 })
	_, err := s.runner.Run(ctx, nil, roots...)
	return err
}

// credit counts the cluster's tasks as computed in a result that found them cached.
func (sub submission) credit(r *Result) {
	r.Jobs, r.FailedJobs = sub.Jobs, sub.FailedJobs
	for stage, n := range sub.Tasks {
		moved := max(0, min(n-r.Computed[stage], r.Cached[stage]))
		r.Computed[stage] += moved
		r.Cached[stage] -= moved
	}
}

// runBatch runs a job for each parcel. Their folder stays only if one fails, for its log.
func (s *survey) runBatch(ctx context.Context, c Cluster, parcels [][]unit, sub *submission) error {
	dir, err := s.writeParcels(parcels)
	if err != nil {
		return fmt.Errorf("%w %s: %w", artifacts.ErrUnwritable, s.runner.Store.Dir(), err)
	}
	batch, last := slurm.Batch{Count: len(parcels), Command: append(slices.Clone(c.Worker), "--cache", filepath.Dir(filepath.Dir(dir)), dir), Dir: dir, Options: c.Options}, 0
	jobs, err := batch.Run(ctx, func(notice string) { s.progress.notify("%s", notice) }, func(ended int) {
		if ended > last {
			s.progress.report(request.Progress{Task: fmt.Sprintf("%d of %d jobs", ended, len(parcels)), Computed: true, Share: float64(ended) / float64(len(parcels))})
		}
		last = ended
	})
	if err != nil {
		if ctx.Err() != nil { // the caller reports only the interruption
			s.progress.notify("cancelling the jobs%s", strings.TrimPrefix(err.Error(), ctx.Err().Error()))
		}
		if !errors.Is(err, slurm.ErrLeftRunning) { // or else the jobs still need their parcels
			_ = os.RemoveAll(dir)
		}
		return err
	}
	sub.Jobs += len(jobs)
	failed, err := s.audit(ctx, parcels, jobs)
	if sub.FailedJobs += failed; failed == 0 && err == nil {
		_ = os.RemoveAll(dir)
	}
	return err
}

func (s *survey) writeParcels(parcels [][]unit) (string, error) {
	code, err := s.runner.CodeOfAll(stages.Every()...)
	if err != nil {
		return "", err
	}
	dir, err := filepath.Abs(filepath.Join(s.runner.Store.Dir(), pipeline.JobsFolder, fmt.Sprintf("%s-%d", time.Now().UTC().Format("20060102T150405.000"), os.Getpid())))
	if err == nil {
		err = os.MkdirAll(dir, 0o777)
	}
	for n := 0; err == nil && n < len(parcels); n++ {
		var data []byte
		if data, err = json.Marshal(parcel{pipeline.Version, code, parcels[n], s.runner.Frugal}); err == nil {
			err = os.WriteFile(parcelPath(dir, n), data, 0o666)
		}
	}
	return dir, err
}
