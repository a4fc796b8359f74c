package plan

import (
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/analyze"
	"github.com/selfforce/selfforce/stages/couple"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/regularize"
	"github.com/selfforce/selfforce/stages/split"
)

// A draft holds the tasks that the wants of a plan share. Each is planned when the
// first want asks for it, and only what analyze reads or the results hold is run.
type draft struct {
	extracted      []*graph.Task
	summed, parted *graph.Task
	fed            []graph.Output // the inputs of analyze
	analyzed       []string       // those of its tables that are results
}

func (lightconeMethod) build(p *Plan) { p.build() }
func (paperMethod) build(p *Plan)     { p.build() }

// build plans each want, and then the analyze stage.
func (p *Plan) build() {
	for _, w := range p.wanted {
		w.plan(p)
	}
	r := p.Request
	for _, table := range r.diagnostics() {
		p.feed(each(p.extracts(), table)...)
		p.saveAnalyzed(table)
	}
	if fluxes := checkedFluxes(p.extracts()); fluxes != nil {
		p.feed(fluxes...)
		p.saveAnalyzed(schemas.Fluxes.Name)
	}
	p.save(p.orbit.Output(schemas.Worldline.Name))

	params := analyze.Params{
		SolverTol: min(r.Tol, p.solverTol()),
		Field:     r.Field, Method: r.Method, LMax: r.LMax, Tol: r.Tol, Want: r.held(), Retardation: slices.Contains(p.analyzed, schemas.Retardation.Name),
		Harmonics: slices.Contains(p.analyzed, schemas.Harmonics.Name),
	}
	last := graph.NewTask(analyze.Stage, r.Subject(), params, p.worldline(p.fed...)...)
	for _, table := range append(p.analyzed, schemas.Summary.Name) {
		p.save(last.Output(table))
	}
	var targets []*graph.Task
	for _, out := range p.Results {
		targets = append(targets, out.Task)
	}
	p.Tasks = graph.Order(append([]*graph.Task{last}, targets...)...)
}

// feed adds inputs to the analyze stage.
func (p *Plan) feed(outputs ...graph.Output) { p.fed = appendNew(p.fed, outputs) }

// save adds tables to the results.
func (p *Plan) save(outputs ...graph.Output) { p.Results = appendNew(p.Results, outputs) }

// saveAnalyzed adds to the results tables that the analyze stage writes.
func (p *Plan) saveAnalyzed(tables ...string) { p.analyzed = appendNew(p.analyzed, tables) }

func appendNew[T comparable](list, more []T) []T {
	for _, x := range more {
		if !slices.Contains(list, x) {
			list = append(list, x)
		}
	}
	return list
}

// saveWaveform adds the waves, at the samples and at any time, to the results, if the method reaches infinity.
func (p *Plan) saveWaveform() {
	if checkedFluxes(p.extracts()) != nil {
		p.feed(each(p.extracts(), schemas.Waveform.Name)...)
		p.saveAnalyzed(schemas.Waveform.Name)
		p.saveWaves()
	}
}

// extracts returns the extract task of each multipole. The ℓ-modes at the particle have shares of some beyond ℓmax.
func (p *Plan) extracts() []*graph.Task {
	if p.extracted == nil {
		traits, last := p.Field.Traits(), p.Request.LMax
		if p.needs(atParticle) {
			last += traits.Spread
		}
		for l := traits.Lowest; l <= last; l++ {
			p.extracted = append(p.extracted, methods[p.Request.Method].(timeDomain).multipole(p, l))
		}
	}
	return p.extracted
}

// checkedFluxes is what the solver reports of each mode.
func checkedFluxes(extracts []*graph.Task) []graph.Output {
	return ofSolver(extracts, schemas.CheckedFluxes.Name)
}

// ofSolver is a table of the evolve tasks that some extract tasks read. The paper's methods have none.
func ofSolver(extracts []*graph.Task, table string) (outputs []graph.Output) {
	for _, t := range extracts {
		if i := slices.IndexFunc(t.Inputs, func(in graph.Output) bool { return in.Table == schemas.Lightcone.Name }); i >= 0 {
			outputs = append(outputs, t.Inputs[i].Task.Output(table))
		} else if t.Stage == evolve.Stage.Stage { // there is nothing to extract
			outputs = append(outputs, t.Output(table))
		}
	}
	return outputs
}

// regularized returns the regularize task of the retarded field.
func (p *Plan) regularized() *graph.Task {
	if p.summed == nil {
		p.summed = p.regularize(p.extracts(), "")
	}
	return p.summed
}

// regularize plans the couple and regularize stages, and returns the latter.
func (p *Plan) regularize(extracts []*graph.Task, name string) *graph.Task {
	r := p.Request
	coupled := graph.NewTask(couple.Stage, r.Subject(), couple.Params{Field: r.Field, LMax: r.LMax}, p.worldline(each(extracts, schemas.Shares.Name)...)...)
	params := regularize.Params{Field: r.Field, FitTerms: r.FitTerms, Grid: r.Method != Lightcone}
	regularized := graph.NewTask(regularize.Stage, r.Subject(), params,
		p.worldline(append(checkedFluxes(extracts), coupled.Output(schemas.LModes.Name), p.expansion.Output(schemas.Singular.Name))...)...)
	coupled.Name, regularized.Name = name, name
	coupled.Cost, regularized.Cost = p.alongPath(0.02), p.alongPath(0.02)
	return regularized
}

// parts returns the split task.
func (p *Plan) parts() *graph.Task {
	if p.parted == nil {
		r, sums := p.Request, []*graph.Task{p.regularized()}
		if r.Advanced == Evolve {
			sums = append(sums, p.advanced())
		}
		params := split.Params{Field: r.Field, Evolved: len(sums) > 1, Timed: r.Times != nil || r.Window != nil}
		p.parted = graph.NewTask(split.Stage, r.Subject(), params, p.worldline(each(sums, schemas.Regularized.Name)...)...)
	}
	return p.parted
}
