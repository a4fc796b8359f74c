// Package pipeline is the one path from planned tasks to a results folder.
// Every command that computes takes the same steps:
//
//	line, err := pipeline.Open(options, names...) // check the folder, open the store
//	defer line.Close()
//	done, err := line.Compute(ctx, wanted, tasks) // as often as the work needs
//	err = line.Keep(done, wanted...)              // or AddTable, AddPage, Stream
//	err = line.Save(command, request)             // the files and their manifest
//
// If the options name no folder, the steps are the same and nothing is written.
package pipeline

import (
	"context"
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/request"
)

// A Pipeline is an open store, and a results folder in the making. It is not
// for concurrent use, but its Runner is.
type Pipeline struct {
	Runner *graph.Runner
	// Computed and Cached count, for each stage, the recorded tasks that ran and that were skipped.
	Computed, Cached map[string]int
	// OneOrbit keeps the orbit's name out of the news of each task.
	OneOrbit bool

	options request.Options
	files   map[string][]byte
	draft   *resultdir.Draft // nil until there is something to write
}

// Open checks that files of these names may be written to the options' folder,
// and opens the store. It writes nothing. Every error is a *refusal.Error.
func Open(options request.Options, names ...string) (*Pipeline, error) {
	p := &Pipeline{Computed: map[string]int{}, Cached: map[string]int{}, options: options, files: map[string][]byte{}}
	if options.Keep != "" && options.Keep != KeepAll && options.Keep != KeepResults {
		return nil, refusal.Errorf("there is no way %q to keep work: use %s or %s", options.Keep, KeepAll, KeepResults)
	}
	err := p.Check(names...)
	if err == nil {
		p.Runner, err = NewRunner(options.Cache, options.Jobs)
	}
	if err != nil {
		return nil, err
	}
	p.Runner.Frugal = options.Keep == KeepResults
	return p, nil
}

// Check says whether files of these names may be written, for a caller that learns them after Open.
func (p *Pipeline) Check(names ...string) error {
	if !p.Saves() {
		return nil
	}
	return resultdir.Check(p.options.Out, names)
}

// Tell passes on a piece of news.
func (p *Pipeline) Tell(news request.Progress) {
	if p.options.Progress != nil {
		p.options.Progress(news)
	}
}

// Notify passes on messages for the user.
func (p *Pipeline) Notify(notices ...string) {
	for _, notice := range notices {
		p.Tell(request.Progress{Notice: notice})
	}
}

// Compute finishes the tasks, each listed after its inputs, tells how that goes,
// and records them. Only the wanted outputs are sure to be in the store afterwards.
func (p *Pipeline) Compute(ctx context.Context, wanted []graph.Output, tasks []*graph.Task) (graph.Outcomes, error) {
	if err := Admit(p.Runner, wanted, tasks); err != nil {
		return nil, err
	}
	done, err := p.Runner.RunFor(ctx, p.relay, wanted, tasks...)
	if err == nil {
		err = p.Runner.Release(done, wanted...)
	}
	if err != nil {
		return nil, err
	}
	return done, p.Record(tasks, done)
}

// Finish is Compute for the results of one orbit. It returns the plan that gave them,
// which may have more multipoles than the first.
func (p *Pipeline) Finish(ctx context.Context, first *plan.Plan) (*plan.Plan, graph.Outcomes, error) {
	last, done, err := first.Converge(ctx, p.Runner, p.relay, func(round *plan.Plan) []graph.Output { return round.Results })
	if err != nil {
		return nil, nil, err
	}
	return last, done, p.Record(last.Tasks, done)
}

func (p *Pipeline) relay(e graph.Event) {
	news := request.Progress{Task: e.Task.String(), Share: e.Share}
	if !p.OneOrbit {
		news.Task += " of " + e.Task.Subject
	}
	if e.Outcome != nil {
		news.Computed, news.Cached = e.Outcome.Computed, !e.Outcome.Computed
		if e.Outcome.Damage != "" {
			p.Notify(fmt.Sprintf("rebuilt %s: %s", news.Task, e.Outcome.Damage))
		}
	}
	p.Tell(news)
}

// Record counts finished tasks and lists them in the manifest. It is for a
// caller that runs several graphs at once on the Runner; Compute records its own.
func (p *Pipeline) Record(tasks []*graph.Task, done graph.Outcomes) error {
	computed, cached := done.Counts()
	for stage := range cached {
		p.Computed[stage] += computed[stage]
		p.Cached[stage] += cached[stage]
	}
	if !p.Saves() {
		return nil
	}
	if err := p.begin(); err != nil {
		return err
	}
	return p.draft.AddTasks(resultdir.Tasks(tasks, done))
}
