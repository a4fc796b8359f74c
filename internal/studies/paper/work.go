package paper

import (
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/studies/converge"
	"github.com/selfforce/selfforce/schemas"
)

// A force is a run of the whole pipeline, and a solved is a single mode. Each
// knows how it was computed.
type (
	force struct {
		*report.Run
		how  string
		step float64
	}
	solved struct {
		converge.Mode
		plan.ModeRequest
	}
)

// Results holds what a Setup asked for.
type Results struct {
	full                                    bool
	mild, whirl, far, farthest, byPotential force
	circles                                 []force
	slice, constraint, tensor, potential    solved
	regression, discretization              [3]solved
	isco                                    schemas.ISCORow
}

// Work is the graph of tasks for a Setup.
type Work struct {
	Tasks  []*graph.Task
	Wanted []graph.Output

	results *Results
	forces  map[*force]*plan.Plan
	modes   []*solved
	solver  *converge.Solver
	isco    *graph.Task
}

// Plan plans the work.
func (s Setup) Plan() (w *Work, err error) {
	r := &Results{full: s.Full, circles: make([]force, len(s.Circles))}
	w = &Work{results: r, forces: map[*force]*plan.Plan{}}
	forces := []*force{&r.mild, &r.whirl, &r.far, &r.farthest, &r.byPotential}
	for i := range r.circles {
		forces = append(forces, &r.circles[i])
	}
	for i, request := range append([]plan.Request{s.Mild, s.Whirl, s.Far, s.Farthest, s.ByPotential}, s.Circles...) {
		p, err := plan.New(request)
		if err != nil {
			return nil, err
		}
		w.forces[forces[i]], w.Tasks, w.Wanted = p, append(w.Tasks, p.Tasks...), append(w.Wanted, p.Results...)
	}

	requests := []plan.ModeRequest{s.Slice, s.Constraint, s.Tensor, s.Potential}
	w.modes = []*solved{&r.slice, &r.constraint, &r.tensor, &r.potential}
	for i := range s.Regression {
		requests, w.modes = append(requests, s.Regression[i], s.Discretization[i]), append(w.modes, &r.regression[i], &r.discretization[i])
	}
	for i, request := range requests {
		w.modes[i].ModeRequest = request
	}
	if w.solver, err = converge.NewSolver(requests...); err != nil {
		return nil, err
	}
	shift, err := plan.ISCO(s.ISCO)
	if err != nil {
		return nil, err
	}
	w.isco = shift[0].Task
	w.Tasks = graph.Order(append(append(w.Tasks, w.solver.Tasks...), w.isco)...)
	w.Wanted = append(append(w.Wanted, w.solver.Results...), w.isco.Output(schemas.ISCO.Name))
	return w, nil
}

// Load reads the results of the finished work.
func (w *Work) Load(runner *graph.Runner, done graph.Outcomes) (*Results, error) {
	for f, p := range w.forces {
		run, err := report.Load(p.Request.Source(), runner.Tables(done, p.Results...))
		if err != nil {
			return nil, err
		}
		*f = force{run, describe(p.Request), p.Request.Step}
	}
	modes, err := w.solver.Load(runner, done)
	if err != nil {
		return nil, err
	}
	for i, m := range modes {
		w.modes[i].Mode = m
	}
	isco, err := graph.Rows(runner, done, w.isco, schemas.ISCO)
	if err != nil {
		return nil, err
	}
	w.results.isco = isco[0]
	return w.results, nil
}

// describe says how a request is computed.
func describe(r plan.Request) string {
	if r.Method == plan.Lightcone {
		return "lightcone, to " + markup.Exact(r.Tol) + " of the peak"
	}
	how := r.Method + " with " + report.StepName(r.Step)
	if r.Refine {
		how += " divided by ℓ"
	}
	if r.LMax > 0 {
		how += fmt.Sprintf(", up to ℓ = %d", r.LMax)
	}
	if r.Advanced == plan.Evolve {
		how += ", evolved both forwards and backwards"
	}
	return how
}

func (s solved) how() string { return describe(s.Request) }
