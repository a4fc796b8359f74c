package plan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/couple"
	"github.com/selfforce/selfforce/stages/orbit"
	"github.com/selfforce/selfforce/stages/regularize"
	"github.com/selfforce/selfforce/stages/split"
)

// Plan is the graph of tasks for one request.
type Plan struct {
	Request Request // with every default and choice filled in
	Orbit   *geodesic.Orbit

	// Tasks holds each task to run, after its inputs.
	Tasks []*graph.Task
	// Results holds the tables for the results folder, each saved under its name.
	Results []graph.Output
	// Notices holds what the user should hear before the run starts.
	Notices []string

	orbit *graph.Task
	run   gridrun.Run // for the paper's methods
}

// A method fills the evolve and extract stages.
type method interface {
	// configure checks the method's settings in p.Request, and fills in ℓmax and the rest.
	configure(p *Plan) error
	// multipole plans the vector multipole ℓ, and returns its extract task.
	multipole(p *Plan, l int) *graph.Task
}

var methods = map[string]method{Lightcone: lightconeMethod{}, Faraday: timeDomainMethod{}, Lorenz: timeDomainMethod{}}

// Methods lists the names of the methods.
func Methods() []string { return slices.Sorted(maps.Keys(methods)) }

// start checks what all methods share, and plans the orbit.
func start(r Request) (*Plan, error) {
	p := &Plan{Request: r.withDefaults()}
	if err := cmp.Or(CheckOrbit(r.P, r.Ecc), p.Request.checkSettings()); err != nil {
		return nil, err
	}
	var err error
	if p.Orbit, err = geodesic.New(p.Request.P, p.Request.Ecc); err != nil {
		return nil, err
	}
	p.orbit = graph.NewTask(orbit.Stage, p.Request.Subject(), p.orbitParams())
	return p, nil
}

func (p *Plan) orbitParams() orbit.Params {
	r := p.Request
	points := orbit.Params{P: r.P, Ecc: r.Ecc}
	if !p.Orbit.Circular() {
		points.Samples, points.Grid, points.Window = r.Samples, r.Grid, r.Window
		points.Local = r.Window != nil && r.Method != Lightcone
	}
	return points
}

// New checks a request and plans it. Every error is an *InputError.
func New(r Request) (*Plan, error) {
	p, err := start(r)
	if err != nil {
		return nil, err
	}
	m := methods[p.Request.Method]
	if err := m.configure(p); err != nil {
		return nil, err
	}
	if err := p.Request.checkSize(); err != nil {
		return nil, err
	}
	p.build(m)
	p.stopAt(p.Request.Until)
	return p, nil
}

func (p *Plan) build(m method) {
	r := p.Request

	// The scalar modes up to ℓmax need the vector modes up to ℓmax + 1.
	var extracts []*graph.Task
	for l := 1; l <= r.LMax+1; l++ {
		extracts = append(extracts, m.multipole(p, l))
	}
	regularized := p.regularize(extracts, "")
	sums := []*graph.Task{regularized}
	if r.Advanced == Evolve {
		sums = append(sums, p.advanced())
	}
	parts := graph.NewTask(split.Stage, r.Subject(), split.Params{Evolved: len(sums) > 1}, p.worldline(each(sums, schemas.Regularized.Name)...)...)

	p.Results = []graph.Output{
		parts.Output(schemas.Force.Name), regularized.Output(schemas.Modes.Name),
		p.orbit.Output(schemas.Worldline.Name), parts.Output(schemas.PointForce.Name),
	}
	p.Tasks = graph.Order(p.analyze(extracts, regularized, parts))
}

// regularize plans the couple and regularize stages, and returns the latter.
func (p *Plan) regularize(extracts []*graph.Task, name string) *graph.Task {
	r := p.Request
	coupled := graph.NewTask(couple.Stage, r.Subject(), couple.Params{LMax: r.LMax}, p.worldline(each(extracts, schemas.Fields.Name)...)...)
	params := regularize.Params{FitTerms: r.FitTerms, Grid: r.Method != Lightcone}
	if r.FitTerms == 0 {
		params.Tol = cmp.Or(r.Tol, DefaultTol)
	}
	regularized := graph.NewTask(regularize.Stage, r.Subject(), params, p.worldline(coupled.Output(schemas.TetradModes.Name))...)
	coupled.Name, regularized.Name = name, name
	if !p.Orbit.Circular() {
		coupled.Cost, regularized.Cost = 0.03, 0.1
	}
	return regularized
}

// worldline returns the orbit's two tables, followed by more inputs.
func (p *Plan) worldline(more ...graph.Output) []graph.Output {
	return append([]graph.Output{p.orbit.Output(schemas.Orbit.Name), p.orbit.Output(schemas.Worldline.Name)}, more...)
}

func each(tasks []*graph.Task, table string) []graph.Output {
	var outputs []graph.Output
	for _, t := range tasks {
		outputs = append(outputs, t.Output(table))
	}
	return outputs
}

func named(t *graph.Task, l int, cost float64) *graph.Task {
	t.Name, t.Cost = fmt.Sprintf("ℓ=%d", l), cost
	return t
}

// stopAt drops the tasks after a stage, and their results.
func (p *Plan) stopAt(until string) {
	if until == "" {
		return
	}
	names := stageNames()
	later := func(t *graph.Task) bool { return slices.Index(names, t.Stage.Name) > slices.Index(names, until) }
	p.Tasks = slices.DeleteFunc(p.Tasks, later)
	p.Results = slices.DeleteFunc(p.Results, func(out graph.Output) bool { return later(out.Task) })
}

// Result returns the output that is saved as the given table, if the plan gets that far.
func (p *Plan) Result(table string) (graph.Output, bool) {
	i := slices.IndexFunc(p.Results, func(out graph.Output) bool { return out.Table == table })
	if i < 0 {
		return graph.Output{}, false
	}
	return p.Results[i], true
}
