package inspiral

import (
	"context"
	"fmt"
	"math"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages"
	"github.com/selfforce/selfforce/stages/fit"
	"github.com/selfforce/selfforce/stages/patch"
	"github.com/selfforce/selfforce/stages/radiate"
)

// extend adds the patch of a cell to the model. It computes the patch unless the store has it.
func (s *study) extend(ctx context.Context, cell orbitfit.Cell) error {
	runner, table := s.line.Runner, modelrows.Table(s.fluxes())
	code, err := runner.CodeOfAll(append(stages.All(), radiate.Stage.Stage, fit.Stage.Stage)...)
	if err != nil {
		return err
	}
	bookmark := graph.NewTask(patch.Stage, cell.String(), patch.Params{Field: s.Field, Fluxes: s.fluxes(), Cell: cell, Tol: s.Tol, Code: code})
	done, missing, err := runner.Inspect(bookmark)
	if len(missing) > 0 {
		var fitted graph.Outcome
		if fitted.Outputs, err = (&builder{study: s, cell: cell, subject: bookmark.Subject}).build(ctx); err == nil {
			done[bookmark], err = fitted, runner.Mark(bookmark, fitted.Outputs)
		}
	}
	if err != nil {
		return err
	}
	rows, err := graph.Rows(runner, done, bookmark, table)
	if err != nil {
		return err
	}
	patches, err := modelrows.Model(rows)
	s.model, s.patches = append(s.model, patches...), append(s.patches, bookmark.Output(table.Name))
	return err
}

// A builder computes the geodesics of one patch.
type builder struct {
	*study
	cell    orbitfit.Cell
	subject string
	inputs  []graph.Output // of the fit, so far

	mu       sync.Mutex // guards the rest, and the study's pipeline
	finished int
	told     bool
}

// build computes geodesics until they give the patch to the tolerance, and returns what their fit wrote.
func (b *builder) build(ctx context.Context) ([]artifacts.Artifact, error) {
	checks, samples, err := b.checks(ctx)
	if err != nil {
		return nil, err
	}
	trial, params := orbitfit.NewFit(b.cell, forcemodel.Norm, checks), fit.Params{Cell: b.cell}
	for nodes := trial.Next(b.Tol); len(nodes) > 0; nodes = trial.Next(b.Tol) {
		var elements [][2]float64
		for _, node := range nodes {
			elements = append(elements, b.cell.Elements(node))
		}
		found, err := b.geodesics(ctx, elements, samples)
		if err != nil {
			return nil, err
		}
		for i, node := range nodes {
			trial.Add(node, found[i])
		}
		params.Nodes = append(params.Nodes, nodes...)
	}

	task := graph.NewTask(fit.Stage, b.subject, params, b.inputs...)
	done, err := b.line.Runner.RunFor(ctx, nil, []graph.Output{task.Output(modelrows.Table(b.fluxes()).Name)}, task)
	if err != nil {
		return nil, err
	}
	b.count(graph.Outcomes{task: done[task]})
	return done[task].Outputs, nil
}

// checks computes the geodesics on which the fit is checked, and finds from
// them how many samples the nodes need. The checks have more, at other χ, so
// that they test the series in χ too.
func (b *builder) checks(ctx context.Context) (checks []orbitfit.Sample, samples int, err error) {
	if b.fluxes() {
		checks, err = b.geodesics(ctx, b.cell.Checks(), 1)
		return checks, 1, err
	}
	for tried := forcemodel.Samples(b.cell, b.Tol); ; tried += tried / 4 * 2 {
		b.inputs = nil
		if checks, err = b.geodesics(ctx, b.cell.Checks(), tried+1); err != nil {
			return nil, 0, err
		}
		if samples = forcemodel.SamplesOf(b.cell, checks, b.Tol); samples <= tried {
			return checks, samples, nil
		}
	}
}

// geodesics computes some at once, and adds them to the inputs of the fit.
func (b *builder) geodesics(ctx context.Context, elements [][2]float64, samples int) ([]orbitfit.Sample, error) {
	found, outputs := make([]orbitfit.Sample, len(elements)), make([]graph.Output, len(elements))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(b.line.Runner.Workers())
	for i, at := range elements {
		group.Go(func() (err error) {
			r := plan.Request{Field: b.Field, P: at[0], Ecc: at[1], Tol: b.orbitTol(), Want: "force", Samples: samples, Grid: worldline.GridChi}
			if b.fluxes() {
				r.Want, r.Samples, r.Grid = "fluxes", 0, ""
			}
			found[i], outputs[i], err = b.geodesic(ctx, r)
			return err
		})
	}
	err := group.Wait()
	b.inputs = append(b.inputs, outputs...)
	return found, err
}

// orbitTol leaves room for the fit to magnify the errors of its geodesics. Their
// tolerance is a share of the peak force, and on a wide orbit the drag is smaller than that by the speed.
func (b *builder) orbitTol() float64 {
	return b.Tol / (10 * math.Ceil(math.Sqrt(b.cell.GapMax/11)))
}

// geodesic is an ordinary run.
func (b *builder) geodesic(ctx context.Context, r plan.Request) (orbitfit.Sample, graph.Output, error) {
	p, err := plan.New(r)
	if err != nil {
		return orbitfit.Sample{}, graph.Output{}, err
	}
	p, done, err := p.Converge(ctx, b.line.Runner, b.announce, b.wanted)
	if err != nil {
		return orbitfit.Sample{}, graph.Output{}, err
	}
	out := b.wanted(p)[0]
	b.finish(r, done)
	g, err := fit.Geodesic(b.line.Runner.Tables(done, out)[0])
	return g, out, err
}

// wanted lists the table of a run that the fit reads, and then its summary, which says whether it converged.
func (b *builder) wanted(p *plan.Plan) []graph.Output {
	summary, _ := p.Result(schemas.Summary.Name)
	if force, ok := p.Result(schemas.Force.Name); ok && !b.fluxes() {
		return []graph.Output{force, summary}
	}
	return []graph.Output{summary}
}

// expected is about how many geodesics a patch takes.
func (b *builder) expected() int {
	digits := math.Log10(b.Tol)
	return 10 * int(math.Ceil(digits*digits*(0.1+b.cell.EccMax*min(0.25, 3/b.cell.GapMax))))
}

// announce tells of the patch when its first task begins to compute, and of any damage in the store.
func (b *builder) announce(e graph.Event) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if e.Outcome == nil && !b.told {
		b.told = true
		b.line.Notify(fmt.Sprintf("computing the model for %v, from about %d orbits", b.cell, b.expected()))
	}
	if e.Outcome != nil && e.Outcome.Damage != "" {
		b.line.Notify(fmt.Sprintf("rebuilt %v of %s: %s", e.Task, e.Task.Subject, e.Outcome.Damage))
	}
}

func (b *builder) finish(r plan.Request, done graph.Outcomes) {
	b.mu.Lock()
	defer b.mu.Unlock()
	computed := b.count(done)
	b.finished++
	b.line.Tell(request.Progress{
		Task:     fmt.Sprintf("orbit %d of patch %d, p=%.4g e=%.3g", b.finished, len(b.model)+1, r.P, r.Ecc),
		Computed: computed, Cached: !computed, Share: float64(b.finished) / float64(max(b.expected(), b.finished+5)),
	})
}

// count adds tasks to the totals, and reports whether any was computed. They stay
// out of the manifest, which would otherwise depend on whether the bookmark was found.
func (b *builder) count(done graph.Outcomes) (some bool) {
	computed, cached := done.Counts()
	for name := range cached {
		b.line.Computed[name] += computed[name]
		b.line.Cached[name] += cached[name]
		some = some || computed[name] > 0
	}
	return some
}
