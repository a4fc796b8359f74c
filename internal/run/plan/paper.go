package plan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/papergrid"
)

// The paper's methods.
const (
	Faraday = string(gridrun.Faraday)
	Lorenz  = string(gridrun.Lorenz)
)

// The ways to find the advanced force.
const (
	Reflect = "reflect"
	Evolve  = "evolve"
)

// The limits of the paper's methods.
const (
	maxGridPoints = 1e8          // kept in the store, at about 50 bytes each
	maxBytes      = 1e14         // for one multipole; pipeline.Admit compares with the machine that computes it
	maxSeconds    = 365 * 86400. // of one core
)

// SmallerGrid is the remedy for a run of the paper's methods that is too large.
const SmallerGrid = "give a larger --step, a shorter --window or fewer --samples, or use --method lightcone"

// NewPortable is New with the same outcome on every machine, for work that
// several of them share. The default step of New follows the processor.
func NewPortable(r Request) (*Plan, error) {
	if _, onGrid := methods[r.Method].(paperMethod); onGrid && r.Step == 0 && r.Tol == 0 {
		p, err := start(r, effort{})
		if err != nil {
			return nil, err
		}
		r.Step = p.gridRun().PortableStep(cmp.Or(r.LMax, gridrun.DefaultLMax) + 1)
	}
	return New(r)
}

type paperMethod struct{}

func (paperMethod) configure(p *Plan) error {
	r := &p.Request
	if r.LMax == 0 {
		if r.LMax = gridrun.DefaultLMax; r.Tol != 0 {
			r.LMax = min(p.needed, p.mostChosenLMax())
		}
	}
	if err := p.checkSize(); err != nil {
		return err
	}
	p.run = p.gridRun()
	switch last := r.LMax + 1; {
	case r.Step != 0:
	case r.Tol != 0:
		r.Step = p.run.StepFor(r.Tol, last)
	default:
		r.Step = p.run.DefaultStep(last)
	}
	p.run.Step = r.Step

	var tasks []papergrid.EvolveParams
	for l := r.LMax + 1; l >= 1; l-- { // the highest needs the finest step, so its advice suits all
		if err := p.run.Validate(l); err != nil {
			return refusal.Errorf("%v", err)
		}
		if tasks = append(tasks, p.evolveParams(l, false)); r.Advanced == Evolve {
			tasks = append(tasks, p.evolveParams(l, true))
		}
	}
	return p.admit(fmt.Sprintf("%s with step %s and lmax %d", r.Method, Fraction(r.Step), r.LMax), tasks)
}

// gridRun describes the request to the solvers.
func (p *Plan) gridRun() gridrun.Run {
	r, points := p.Request, worldline.Points(p.Orbit, p.orbitParams().Sampling())
	return gridrun.Run{
		Method: gridrun.Method(r.Method), Orbit: p.Orbit, Times: gridrun.Times(p.Orbit, points),
		Slice: r.Slice, Step: r.Step, Refine: r.Refine,
	}
}

func (p *Plan) evolveParams(l int, advanced bool) papergrid.EvolveParams {
	params := papergrid.EvolveParams{Method: p.Request.Method, L: l, Step: p.run.StepAt(l), Advanced: advanced}
	if !advanced {
		params.Slice = p.Request.Slice
	}
	return params
}

// admit refuses evolutions that cannot be done, and gives notice of long ones.
func (p *Plan) admit(what string, tasks []papergrid.EvolveParams) error {
	var total gridrun.Cost
	var longest, largest float64
	for _, t := range tasks {
		c := t.Cost(p.run)
		total, longest, largest = total.Plus(c), max(longest, c.Seconds), max(largest, c.Bytes)
	}
	switch {
	case !(largest <= maxBytes):
		return refusal.Errorf("%s needs %.3g GB of memory for one multipole, which no machine has: %s", what, largest/1e9, SmallerGrid)
	case total.Seconds > maxSeconds:
		return refusal.Errorf("%s would take %s of processor time: %s", what, Duration(total.Seconds), SmallerGrid)
	case total.Points > maxGridPoints:
		return refusal.Errorf("%s would store %.2g grid points, and the limit is %.2g: give fewer --samples or a lower --lmax", what, total.Points, maxGridPoints)
	}
	p.noteTime(what, total.Seconds, longest)
	return nil
}

func (paperMethod) multipole(p *Plan, l int) *graph.Task {
	return p.evolveAndExtract(p.evolveParams(l, false))
}

func (p *Plan) evolveAndExtract(params papergrid.EvolveParams) *graph.Task {
	subject, cost := p.Request.Subject(), params.Cost(p.run)
	evolved := named(graph.NewTask(papergrid.Evolve, subject, params, p.worldline()...), params.L, cost.Seconds)
	extracted := graph.NewTask(papergrid.Extract, subject, papergrid.ExtractParams{Method: params.Method, L: params.L}, p.worldline(evolved.Output(schemas.Grid.Name))...)
	named(extracted, params.L, 1e-6*cost.Points)
	evolved.Bytes = cost.Bytes
	if params.M != nil {
		evolved.Name += fmt.Sprintf(" m=%d h=%s", *params.M, Fraction(params.Step))
	}
	if params.Advanced {
		evolved.Name += " advanced"
	}
	extracted.Name = evolved.Name
	return extracted
}

// advanced plans the advanced field, evolved backwards, and returns its regularize task.
func (p *Plan) advanced() *graph.Task {
	var extracts []*graph.Task
	for l := 1; l <= p.Request.LMax+1; l++ {
		extracts = append(extracts, p.evolveAndExtract(p.evolveParams(l, true)))
	}
	return p.regularize(extracts, "advanced")
}

// onGrid reports whether the method is one of the paper's.
func (r Request) onGrid() bool { return r.Method == Faraday || r.Method == Lorenz }

// diagnostics lists the tables in which the method checks itself.
func (r Request) diagnostics() []string {
	switch {
	case !r.onGrid():
		return nil
	case r.Slice == nil:
		return []string{schemas.Constraints.Name, schemas.Jumps.Name}
	}
	return []string{schemas.Constraints.Name, schemas.Jumps.Name, schemas.Slice.Name}
}

// Fraction writes a step as 1/512 if it is one over a whole number.
func Fraction(h float64) string {
	if n := math.Round(1 / h); h > 0 && n > 1 && 1/n == h {
		return "1/" + naming.Number(n)
	}
	return naming.Number(h)
}
