// Package survey computes many orbits with the same settings, here or on a
// cluster, and gathers their results into one folder.
package survey

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// Request is the public request, and what only the command line can ask.
type Request struct {
	request.Survey
	Cluster *Cluster // nil to compute here
	// Skipped holds the points of a grid that are no orbits, and Repeated counts the
	// orbits that were given again. Neither is among Orbits; the page tells of them.
	Skipped  []request.Orbit
	Repeated int
	// Labelled holds the label of each orbit that has one. It is not nil if the tables are to have that column.
	Labelled map[request.Orbit]string
}

// A survey is a request that is ready to run. It keeps no plans, but makes each
// again when its turn comes, so that its memory hardly grows with the orbits.
type survey struct {
	Request
	line     *pipeline.Pipeline
	runner   *graph.Runner
	files    []string      // the names of the results, which depend on the wants and the last stage
	variant  table.Variant // their columns
	costs    []float64     // of each orbit
	failed   map[int]error // the orbits that are known to fail
	progress *progress
}

// open checks the settings against every orbit. If they suit none, that is bad
// input; otherwise those that they do not suit will fail.
func open(ctx context.Context, r Request, options request.Options) (s *survey, err error) {
	if plan.Request(r.Settings).Orbit() != (request.Orbit{}) {
		return nil, refusal.Errorf("the settings of a survey name an orbit: move it to Orbits")
	}
	s = &survey{Request: r, costs: make([]float64, len(r.Orbits)), failed: map[int]error{}, progress: &progress{orbits: len(r.Orbits)}}
	if s.line, err = pipeline.Open(options); err != nil {
		return nil, err
	}
	s.runner, s.progress.report = s.line.Runner, s.line.Tell
	s.runner.Quick = true
	for i := range r.Orbits {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p, err := s.plan(i)
		if err == nil && r.Cluster == nil { // a job goes by the memory of its own node
			err = pipeline.Admit(s.runner, wanted(p), p.Tasks)
		}
		if err != nil {
			s.failed[i] = fmt.Errorf("%s: %w", s.request(i).Subject(), err)
			continue
		}
		s.files, s.costs[i] = append(s.files, pipeline.FileNames(wanted(p))...), cost(p.Tasks)
		slices.Sort(s.files)
		s.files = slices.Compact(s.files)
		s.variant = p.Variant()
		s.progress.total += s.costs[i]
	}
	if len(r.Orbits) > 0 && len(s.failed) == len(r.Orbits) {
		return nil, errors.Unwrap(s.failed[0])
	}
	if r.Labelled != nil {
		s.variant.Traits = append(s.variant.Traits, "labels")
	}
	if slices.Contains(s.files, summaryFile) {
		s.files = append(s.files, report.FileName)
	}
	return s, s.line.Check(s.files...)
}

// plan plans an orbit as any other machine would, so that shards and the survey that gathers them agree.
func (s *survey) plan(i int) (*plan.Plan, error) { return plan.NewPortable(s.request(i)) }

func (s *survey) request(i int) plan.Request { return plan.Request(s.Settings).On(s.Orbits[i]) }

func cost(tasks []*graph.Task) (seconds float64) {
	for _, t := range tasks {
		seconds += t.Cost
	}
	return seconds
}

// wanted lists the tables that a survey gathers, as far as a plan gets. Unless wants or the frequency method are named, they are the
// force and the summary. Otherwise they are those of a run, but for two large ones that only its report needs.
func wanted(p *plan.Plan) []graph.Output {
	_, whole := p.Result(schemas.Summary.Name) // which names the orbit to the other tables
	_, continuous := p.Result(schemas.PointForce.Name)
	return slices.DeleteFunc(slices.Clone(p.Results), func(out graph.Output) bool {
		switch out.Table {
		case schemas.Force.Name, schemas.Summary.Name:
			return false
		case schemas.Modes.Name, schemas.WeakField.Name:
			return true
		}
		return !whole || p.Request.Want == "" && p.Request.Method != plan.Frequency || out.Table == schemas.Worldline.Name && !continuous
	})
}

// An outcome is what is kept of an orbit until all before it are done.
type outcome struct {
	orbit   schemas.OrbitRow
	tasks   []*graph.Task
	done    graph.Outcomes
	files   []*table.Reader // of the tables other than the summary, if they are to be saved
	summary []schemas.SummaryRow
	err     error
}

// Run computes what the store lacks, here or on the cluster, and gathers the
// results. An orbit that fails is left out and reported. An error means that
// nothing more could be done, and the results folder is as it was.
func Run(ctx context.Context, r Request, options request.Options) (*Result, error) {
	s, err := open(ctx, r, options)
	if err != nil {
		return nil, err
	}
	defer s.line.Close()
	var sub submission
	if r.Cluster != nil {
		if sub, err = s.submit(ctx); err != nil {
			return nil, err
		}
	}
	result, err := s.gather(ctx)
	if err != nil {
		return nil, err
	}
	sub.credit(result)
	return result, nil
}

// gather finishes each orbit that is not known to fail, and saves the results.
func (s *survey) gather(ctx context.Context) (*Result, error) {
	folder, err := s.newFolder()
	if err != nil {
		return nil, err
	}
	result := &Result{Computed: s.line.Computed, Cached: s.line.Cached}
	err = inOrder(ctx, len(s.Orbits), s.runner.Workers(), s.compute, func(i int, o outcome) error {
		switch {
		case errors.Is(o.err, artifacts.ErrUnwritable): // every other orbit would fail too
			return o.err
		case o.err != nil:
			result.fail(s.Orbits[i], o.err)
			return nil
		}
		for j := range o.summary {
			o.summary[j].Label = s.Labelled[s.Orbits[i]]
		}
		result.add(s.request(i).Subject(), o.summary)
		return folder.add(o, key{o.orbit.Elements, o.orbit.E, o.orbit.J, s.Labelled[s.Orbits[i]]})
	})
	if err == nil && result.Finished > 0 {
		err = folder.save(s.Request, result)
	}
	return result, err
}

func (s *survey) compute(ctx context.Context, i int) (o outcome) {
	tracker := s.progress.track(s.request(i).Subject(), s.costs[i])
	defer func() {
		if ctx.Err() == nil {
			tracker.finish(o)
		}
	}()
	if err := s.failed[i]; err != nil {
		return outcome{err: err}
	}
	p, err := s.plan(i)
	if err != nil {
		return outcome{err: err}
	}
	tracker.notices = p.News(s.runner.Workers())
	p, done, err := p.Converge(ctx, s.runner, tracker.observe, wanted)
	if err != nil {
		return outcome{err: err}
	}
	o.tasks, o.done = p.Tasks, done
	tables := s.runner.Tables(done, wanted(p)...)
	o.err = stage.Into(&o.summary, tables, schemas.Summary)
	if o.summary = slices.Clone(o.summary); len(o.summary) > 0 { // the copy gets a label
		o.orbit = o.summary[0].OrbitRow
	}
	for _, in := range tables {
		if o.err == nil && s.line.Saves() && in.Table != schemas.Summary.Name {
			data, errLoad := in.Load()
			file, errOpen := table.Open(data)
			o.files, o.err = append(o.files, file), cmp.Or(errLoad, errOpen)
		}
	}
	return o
}
