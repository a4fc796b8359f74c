// Package selfforce computes the self-force on a point particle that orbits a
// Schwarzschild black hole, or is scattered by one: on an electric or a scalar
// charge, and for a mass its fluxes, waveform and redshift.
//
// A [Request] goes in, is planned as a graph of stages,
//
//	orbit → expand → evolve (ℓ) → extract (ℓ) → couple → regularize → split → analyze
//
// and a [Result] comes out. The stages meet only through Parquet files in a
// content-addressed store, so whatever an earlier run computed is not computed again.
//
// [Run] computes one orbit, and [Open] reads one that was saved. [Survey] computes
// many, [ISCO] the shift of the innermost stable circular orbit, and [Inspiral]
// the motion under the force.
package selfforce

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/schemas"
)

// Result is what a run found. A table is nil if Request.Until stopped short of it, or Request.Want left it out.
// [Result.AtTime], [Result.AtChi] and [Result.AtPhi] give the force between its samples.
type Result struct {
	// Request is the request with every default and choice filled in.
	Request Request
	Summary *schemas.SummaryRow
	Force   []schemas.ForceRow
	// Files holds, by name, the path in the store of each table of the results.
	Files map[string]string
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
	// Warnings should be shown to the user. A result that misses its tolerance has one.
	Warnings []string

	function *continuum.Function // nil if there is no force, or no summary
	waves    func() (*Waves, error)
}

// Run computes what the store lacks of a request. If ctx is cancelled it stops
// promptly, and the finished tasks stay in the store.
func Run(ctx context.Context, request Request, options Options) (*Result, error) {
	p, line, err := prepare(request, options)
	if err != nil {
		return nil, err
	}
	defer line.Close()
	p, done, err := line.Finish(ctx, p)
	if err != nil {
		return nil, err
	}
	result, err := collect(p, line, done)
	if err != nil {
		return nil, err
	}
	return result, line.Save("run", p.Request)
}

// Pending is a task that a run would compute, and the reason.
type Pending struct {
	Stage  string `json:"stage"`
	Name   string `json:"name,omitempty"` // which of the stage's tasks, if it has several
	Reason string `json:"reason"`
}

// DryRun says what Run would compute, and counts by stage what it would find
// cached. It writes nothing. Options.Progress hears the notices that Run would
// begin with, such as its estimate of a long time.
func DryRun(request Request, options Options) (pending []Pending, cached map[string]int, err error) {
	p, line, err := prepare(request, options)
	if err != nil {
		return nil, nil, err
	}
	if p, err = p.Resume(line.Runner); err != nil {
		return nil, nil, err
	}
	found, missing, err := line.Runner.InspectFor(p.Results, p.Tasks...)
	if err != nil {
		return nil, nil, err
	}
	if len(missing) > 0 {
		explainer := line.Runner.Explainer()
		for _, m := range missing {
			pending = append(pending, Pending{m.Task.Stage.Name, m.Task.Name, explainer.Why(m)})
		}
	}
	_, cached = found.Counts()
	return pending, cached, nil
}

// prepare finds every fault of the input before any work is done, and gives the plan's notices.
func prepare(request Request, options Options) (*plan.Plan, *pipeline.Pipeline, error) {
	p, err := plan.New(plan.Request(request))
	if err != nil {
		return nil, nil, err
	}
	if options.Out != "" {
		p.AddReport()
	}
	line, err := pipeline.Open(options, pipeline.FileNames(p.Results)...)
	if err != nil {
		return nil, nil, err
	}
	if err := pipeline.Admit(line.Runner, p.Results, p.Tasks); err != nil {
		return nil, nil, err
	}
	line.OneOrbit = true
	line.Notify(p.News(line.Runner.Workers())...)
	return p, line, nil
}

// collect keeps the results of a finished plan for the folder, and decodes them.
func collect(p *plan.Plan, line *pipeline.Pipeline, done graph.Outcomes) (*Result, error) {
	if err := line.Keep(done, p.Results...); err != nil {
		return nil, err
	}
	result := &Result{Request: Request(p.Request), Files: map[string]string{}, Computed: line.Computed, Cached: line.Cached}
	for _, out := range p.Results {
		a, err := done.Artifact(out)
		if err != nil {
			return nil, err
		}
		result.Files[out.Table] = line.Runner.Store.Path(a.Hash)
	}
	delete(result.Files, schemas.Page.Name)
	return result, result.decode(line.Tables())
}
