package pipeline

import (
	"cmp"
	"io/fs"
	"os"
	"runtime"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal"
	"github.com/selfforce/selfforce/internal/flow/codehash"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/solver/simd"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages"
)

const module = "github.com/selfforce/selfforce"

// Where the store is, if the user does not say.
const (
	CacheEnv     = "SELFFORCE_CACHE"
	DefaultCache = ".selfforce"
)

// JobsFolder is the folder in a store for the work lists and logs of cluster jobs.
const JobsFolder = "jobs"

// What the store may be asked to keep of finished work.
const (
	KeepAll     = "all"
	KeepResults = "results"
)

// MaxJobs is the most workers that can be asked for.
const MaxJobs = 1024

var code = codehash.New(module, map[string]fs.FS{
	"internal": internal.Sources, "schemas": schemas.Sources, "stages": stages.Sources,
})

// NewRunner returns a runner on the store in cache, with that many workers if they fit in memory. Empty
// and zero stand for the defaults. Every error is a *refusal.Error.
func NewRunner(cache string, jobs int) (*graph.Runner, error) {
	if jobs < 0 || jobs > MaxJobs {
		return nil, refusal.Errorf("jobs = %d is out of range: give 1 ≤ jobs ≤ %d", jobs, MaxJobs)
	}
	if err := simd.Check(); err != nil {
		return nil, refusal.Errorf("%v", err)
	}
	store, err := artifacts.Open(cmp.Or(cache, os.Getenv(CacheEnv), DefaultCache))
	if err != nil {
		return nil, refusal.Errorf("%v: choose another with --cache", err)
	}
	return graph.NewRunner(store, min(cmp.Or(jobs, runtime.GOMAXPROCS(0)), memory.Workers()), code.Hash), nil
}

// Admit refuses, with a *refusal.Error, to have this machine compute a task
// that does not fit in its memory. Such a task may well be in the store already,
// from a larger machine, and then there is nothing to refuse.
func Admit(runner *graph.Runner, wanted []graph.Output, tasks []*graph.Task) error {
	if !slices.ContainsFunc(tasks, func(t *graph.Task) bool { return t.Bytes > 0 && t.Bytes > memory.Limit() }) {
		return nil
	}
	_, pending, err := runner.InspectFor(wanted, tasks...)
	largest := &graph.Task{}
	for _, p := range pending {
		if p.Task.Bytes > largest.Bytes {
			largest = p.Task
		}
	}
	if largest.Bytes > memory.Limit() {
		return refusal.Errorf("%v of %s needs %.3g GB of memory, and there are %.3g GB: %s",
			largest, largest.Subject, largest.Bytes/1e9, memory.Limit()/1e9, plan.SmallerGrid)
	}
	return err
}
