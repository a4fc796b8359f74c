// Package selfforce computes the electromagnetic self-force on a point charge
// that orbits a Schwarzschild black hole.
//
// A [Request] goes in, is planned as a graph of stages,
//
//	orbit → evolve (ℓ) → extract (ℓ) → couple → regularize → split → analyze
//
// and a [Result] comes out. The stages meet only through Parquet files in a
// content-addressed store, so whatever an earlier run computed is not computed again.
package selfforce

import (
	"context"
	"fmt"

	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
)

// Result is what a run found. A table is nil if Request.Until stopped short of it.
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
}

// Run computes what the store lacks of a request. If ctx is cancelled it stops
// promptly, and the finished tasks stay in the store.
func Run(ctx context.Context, request Request, options Options) (*Result, error) {
	p, runner, err := prepare(request, options)
	if err != nil {
		return nil, err
	}
	tell := options.Progress
	if tell == nil {
		tell = func(Progress) {}
	}
	for _, notice := range p.Notices {
		tell(Progress{Notice: notice})
	}
	done, err := runner.RunFor(ctx, func(e graph.Event) { relay(e, tell) }, p.Results, p.Tasks...)
	if err != nil {
		return nil, err
	}
	result, files, err := collect(p, runner, done)
	if err != nil || options.Out == "" {
		return result, err
	}
	manifest, err := resultdir.NewManifest(workers.Version, "run", p.Request, p.Tasks, done)
	if err != nil {
		return nil, err
	}
	return result, resultdir.Write(options.Out, manifest, files)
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
	p, runner, err := prepare(request, options)
	if err != nil {
		return nil, nil, err
	}
	if options.Progress != nil {
		for _, notice := range p.Notices {
			options.Progress(Progress{Notice: notice})
		}
	}
	found, missing, err := runner.InspectFor(p.Results, p.Tasks...)
	if err != nil {
		return nil, nil, err
	}
	if len(missing) > 0 {
		explainer := runner.Explainer()
		for _, m := range missing {
			pending = append(pending, Pending{m.Task.Stage.Name, m.Task.Name, explainer.Why(m)})
		}
	}
	_, cached = found.Counts()
	return pending, cached, nil
}

// prepare finds every fault of the input before any work is done.
func prepare(request Request, options Options) (*plan.Plan, *graph.Runner, error) {
	p, err := plan.New(plan.Request(request))
	if err != nil {
		return nil, nil, err
	}
	if options.Out != "" {
		p.AddReport()
		var names []string
		for _, out := range p.Results {
			names = append(names, fileName(out))
		}
		if err := resultdir.Check(options.Out, names); err != nil {
			return nil, nil, err
		}
	}
	runner, err := workers.Open(options.Cache, options.Jobs)
	return p, runner, err
}

func fileName(out graph.Output) string {
	if out.Table == schemas.Page.Name {
		return report.FileName
	}
	return out.Table + ".parquet"
}

func relay(e graph.Event, tell func(Progress)) {
	news := Progress{Task: e.Task.String(), Share: e.Share}
	if e.Outcome != nil {
		news.Computed, news.Cached = e.Outcome.Computed, !e.Outcome.Computed
		if e.Outcome.Damage != "" {
			tell(Progress{Notice: fmt.Sprintf("rebuilt %v: %s", e.Task, e.Outcome.Damage)})
		}
	}
	tell(news)
}

// collect reads the results of a finished plan: decoded, and as files by name.
func collect(p *plan.Plan, runner *graph.Runner, done graph.Outcomes) (*Result, map[string][]byte, error) {
	result := &Result{Request: Request(p.Request), Files: map[string]string{}}
	result.Computed, result.Cached = done.Counts()
	files := map[string][]byte{}
	for _, out := range p.Results {
		a, err := done.Artifact(out)
		if err == nil {
			files[fileName(out)], err = runner.Store.Get(a.Hash)
		}
		if err != nil {
			return nil, nil, err
		}
		result.Files[out.Table] = runner.Store.Path(a.Hash)
	}
	// The store keeps the page in a table, and the folder gets the page itself.
	pages, err := decode(files, schemas.Page)
	if err != nil {
		return nil, nil, err
	}
	if pages != nil {
		files[report.FileName] = []byte(pages[0].HTML)
		delete(result.Files, schemas.Page.Name)
	}
	summary, err := decode(files, schemas.Summary)
	if err != nil {
		return nil, nil, err
	}
	if summary != nil {
		result.Summary = &summary[0]
		if warning := plan.Shortfall(summary[0]); warning != "" {
			result.Warnings = append(result.Warnings, warning)
		}
	}
	result.Force, err = decode(files, schemas.Force)
	return result, files, err
}

func decode[R any](files map[string][]byte, t *table.Table[R]) ([]R, error) {
	if data, ok := files[fileName(graph.Output{Table: t.Name})]; ok {
		return t.Decode(data)
	}
	return nil, nil
}
