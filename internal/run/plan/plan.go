package plan

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/expand"
	"github.com/selfforce/selfforce/stages/orbit"
)

// Plan is the graph of tasks for one request.
type Plan struct {
	Request Request // with every default and choice filled in
	Field   field.Field
	Path    path.Path
	Orbit   *geodesic.Orbit // the same, if it is a geodesic

	// Tasks holds each task to run, after its inputs.
	Tasks []*graph.Task
	// Results holds the tables for the results folder, each saved under its name.
	Results []graph.Output
	// Notices holds what the user should hear before the run starts.
	Notices  []string
	estimate estimate
	// Grows says that ℓmax is the plan's own choice, so that Converge may raise it.
	Grows bool

	demand        // of the request's wants
	solved demand // what the solver works for: the same, unless a usual run's work serves
	draft
	asked            Request // as it was given
	past             round
	extra            effort
	orbit, expansion *graph.Task
	run              gridrun.Run // for the paper's methods
}

// A method is a way to solve the wave equation.
type method interface {
	// configure checks the method's settings in p.Request, and fills in ℓmax and the rest.
	configure(p *Plan) error
	// build plans the tasks and the results.
	build(p *Plan)
}

// A timeDomain method fills the evolve and extract stages, and leaves the rest to the wants.
type timeDomain interface {
	// multipole plans the multipole ℓ, and returns its extract task.
	multipole(p *Plan, l int) *graph.Task
}

var methods = map[string]method{Lightcone: lightconeMethod{}, Frequency: frequencyMethod{}, Faraday: paperMethod{}, Lorenz: paperMethod{}}

// Methods lists the names of the methods.
func Methods() []string { return slices.Sorted(maps.Keys(methods)) }

// start checks what all methods share, and plans the orbit.
func start(r Request, extra effort) (*Plan, error) {
	named, err := naming.Resolve(r.Orbit())
	if err != nil {
		return nil, err
	}
	p := &Plan{Request: r.On(named).withDefaults(), asked: r, extra: extra}
	if p.Field, err = catalog.Named(r.Field); err != nil {
		return nil, refusal.Errorf("%v", err)
	}
	if p.Request.Want, err = spellWants(r.Want); err != nil {
		return nil, err
	}
	r = p.Request
	if err := r.checkSettings(); err != nil {
		return nil, err
	}
	if p.Path, p.Orbit, err = rows.Path(p.geodesic().Row()); err != nil {
		return nil, err
	}
	if p.demand, err = p.demandOf(r.Want); err != nil {
		return nil, err
	}
	if p.solved = p.demand; extra.usual {
		p.solved, _ = p.demandOf("") // which is never refused
	}
	p.orbit = graph.NewTask(orbit.Stage, r.Subject(), p.orbitParams())
	p.expansion = graph.NewTask(expand.Stage, r.Subject(), expand.Params{Field: r.Field, Tol: p.solved.aim}, p.orbit.Output(schemas.Orbit.Name))
	p.expansion.Cost = p.alongPath(0.05)
	return p, nil
}

// hasFrequencies reports whether the path is a geodesic that repeats, and so has Ω_r and Ω_φ.
func (p *Plan) hasFrequencies() bool { return p.Orbit != nil && p.Orbit.Repeats() }

// alongPath is the cost of a task that works on each point of the mesh. A steady path has but one.
func (p *Plan) alongPath(seconds float64) float64 {
	if p.Path.Traits().Steady {
		return 0
	}
	return seconds
}

func (p *Plan) orbitParams() orbit.Params {
	r := p.Request
	points := p.geodesic().Params()
	points.Field, points.Times = r.Field, r.Times
	if !p.Path.Traits().Steady {
		points.Samples, points.Grid, points.Window = r.Samples, r.Grid, r.Window
		if p.wavesOnly() { // it has no mesh, so only the samples show it
			return points
		}
		points.Digits = max(5, math.Round(-math.Log10(p.aim*field.NewScale(p.Field, p.Path).Weakness()))) + p.extra.mesh
		if !p.needs(atParticle) {
			points.Digits = 1
		}
		if !p.needs(atSamples) && r.Samples == r.kind().samples && r.Window == nil {
			points.Samples = 1
		}
		if r.Method != Lightcone {
			// The paper's methods give a few digits, and pay for each point and each unit of time.
			points.Digits, points.Local = 7, r.Window != nil || r.Times != nil
		}
	}
	return points
}

// Variant says which columns and units the plan's tables have.
func (p *Plan) Variant() table.Variant {
	return rows.Wanting(rows.Variant(p.Field, rows.KindOf(p.Request.geodesic().Row().Elements)), p.Request.held())
}

// New checks a request and plans it. Every error is a *refusal.Error.
func New(r Request) (*Plan, error) { return newPlan(r, effort{}) }

func newPlan(r Request, extra effort) (*Plan, error) {
	p, err := start(r, extra)
	if err != nil {
		return nil, err
	}
	if r.Method == "" && (frequencyMethod{}).quicker(p) {
		p.Request.Method = Frequency
	}
	m := methods[p.Request.Method]
	if err := m.configure(p); err != nil {
		return nil, err
	}
	if err := p.checkSize(); err != nil {
		return nil, err
	}
	m.build(p)
	p.stopAt(p.Request.Until)
	return p, nil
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
