// Package survey computes many orbits with the same settings, here or on a
// cluster, and gathers their results into one folder.
package survey

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/schemas"
)

// Survey is a list of orbits, ready to run. It keeps no plans, but makes each
// again when its turn comes, so that its memory hardly grows with the orbits.
type Survey struct {
	runner   *graph.Runner
	settings plan.Request
	orbits   []orbitlist.Orbit
	costs    []float64     // of each orbit
	failed   map[int]error // the orbits that are known to fail
	progress *progress
}

// New checks the settings against every orbit. If they suit none, that is bad
// input; otherwise those that they do not suit will fail. Calls of report do not overlap.
func New(ctx context.Context, runner *graph.Runner, settings plan.Request, orbits []orbitlist.Orbit, report func(News)) (*Survey, error) {
	runner.Quick = true
	s := &Survey{runner, settings, orbits, make([]float64, len(orbits)), map[int]error{}, &progress{report: report, orbits: len(orbits)}}
	for i := range orbits {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p, err := plan.New(s.request(i))
		if err != nil {
			s.failed[i] = fmt.Errorf("%s: %w", s.request(i).Subject(), err)
			continue
		}
		s.costs[i] = cost(p.Tasks)
		s.progress.total += s.costs[i]
	}
	if len(orbits) > 0 && len(s.failed) == len(orbits) {
		return nil, errors.Unwrap(s.failed[0])
	}
	return s, nil
}

func (s *Survey) request(i int) plan.Request {
	r := s.settings
	r.P, r.Ecc = s.orbits[i].P, s.orbits[i].Ecc
	return r
}

func cost(tasks []*graph.Task) (seconds float64) {
	for _, t := range tasks {
		seconds += t.Cost
	}
	return seconds
}

// wanted lists the tables that a survey gathers, as far as a plan gets: force, then summary.
func wanted(p *plan.Plan) []graph.Output {
	var outputs []graph.Output
	for _, name := range []string{schemas.Force.Name, schemas.Summary.Name} {
		if out, ok := p.Result(name); ok {
			outputs = append(outputs, out)
		}
	}
	return outputs
}

// Result is what a survey did.
type Result struct {
	Finished    int
	Failures    []Failure
	Unconverged int
	// Summaries holds a row for each finished orbit, unless the survey stops before analyze.
	Summaries []schemas.SummaryRow
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
}

// Failure is an orbit that has no result.
type Failure struct {
	orbitlist.Orbit
	Error string `json:"error"`
}

// An outcome is what is kept of an orbit until all before it are done.
type outcome struct {
	tasks            []resultdir.Task
	force            []schemas.ForceRow
	summary          []schemas.SummaryRow
	computed, cached map[string]int
	err              error
}

// Run computes what the store lacks, and saves the results in out, unless that
// is empty. An orbit that fails is left out and reported. An error means that
// nothing more could be done, and out is as it was.
func (s *Survey) Run(ctx context.Context, out string) (*Result, error) {
	folder, err := s.newFolder(out)
	if err != nil {
		return nil, err
	}
	defer folder.abandon()
	result := &Result{Computed: map[string]int{}, Cached: map[string]int{}}
	err = inOrder(ctx, len(s.orbits), s.runner.Workers(), s.compute, func(i int, o outcome) error {
		switch {
		case errors.Is(o.err, artifacts.ErrUnwritable): // every other orbit would fail too
			return o.err
		case o.err != nil:
			result.Failures = append(result.Failures, Failure{s.orbits[i], o.err.Error()})
			return nil
		}
		result.add(o)
		return folder.add(o)
	})
	if err == nil && result.Finished > 0 {
		err = folder.commit(s, result)
	}
	return result, err
}

func (r *Result) add(o outcome) {
	r.Finished++
	r.Summaries = append(r.Summaries, o.summary...)
	if len(o.summary) > 0 && !o.summary[0].Converged {
		r.Unconverged++
	}
	for stage := range o.cached {
		r.Computed[stage] += o.computed[stage]
		r.Cached[stage] += o.cached[stage]
	}
}

func (s *Survey) compute(ctx context.Context, i int) (o outcome) {
	tracker := s.progress.track(s.request(i).Subject(), s.costs[i])
	defer func() {
		if ctx.Err() == nil {
			tracker.finish(o)
		}
	}()
	if err := s.failed[i]; err != nil {
		return outcome{err: err}
	}
	p, err := plan.New(s.request(i))
	if err != nil {
		return outcome{err: err}
	}
	tracker.notices = p.Notices
	done, err := s.runner.RunFor(ctx, tracker.observe, wanted(p), p.Tasks...)
	if err != nil {
		return outcome{err: err}
	}
	o.tasks = resultdir.Tasks(p.Tasks, done)
	o.computed, o.cached = done.Counts()
	var errForce, errSummary error
	if out, ok := p.Result(schemas.Force.Name); ok {
		o.force, errForce = graph.Rows(s.runner, done, out.Task, schemas.Force)
	}
	if out, ok := p.Result(schemas.Summary.Name); ok {
		o.summary, errSummary = graph.Rows(s.runner, done, out.Task, schemas.Summary)
	}
	o.err = cmp.Or(errForce, errSummary)
	return o
}

// Shard returns the i-th of n shares of the orbits, from 1. It deals them out in
// turn, since neighbours in a list tend to cost the same.
func Shard(orbits []orbitlist.Orbit, i, n int) []orbitlist.Orbit {
	var share []orbitlist.Orbit
	for at := i - 1; at < len(orbits); at += n {
		share = append(share, orbits[at])
	}
	return share
}
