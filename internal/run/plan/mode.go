package plan

import (
	"cmp"
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/papergrid"
)

// ModeRequest asks for one mode of the field at the particle. Of the Request it
// reads the orbit, the method, the sampling, and either Tol or Step and Slice.
type ModeRequest struct {
	Request
	L int `json:"l"`
	M int `json:"m"`
	// Lead is how long before the first point the paper's methods start. By default
	// the initial burst is left well below the grid's error; a short lead shows it.
	Lead float64 `json:"lead,omitempty"`
}

// NewMode plans one mode as far as the extract stage. Its results are the tables
// worldline and fields, which for lightcone holds the multipole's other modes
// too, and the diagnostics of the paper's methods. Every error is a *refusal.Error.
func NewMode(r ModeRequest) (*Plan, error) {
	p, err := start(r.Request, effort{})
	switch {
	case err != nil:
		return nil, err
	case r.Method == Frequency:
		return nil, refusal.Errorf("the method %s gives no mode at the particle: use %s, %s or %s", Frequency, Lightcone, Faraday, Lorenz)
	case r.L < 1 || r.L > MaxLMax || r.M < 0 || r.M > r.L:
		return nil, refusal.Errorf("there is no mode l = %d, m = %d to solve: give 1 ≤ l ≤ %d and 0 ≤ m ≤ l", r.L, r.M, MaxLMax)
	}
	var extracted *graph.Task
	if p.Request.Method == Lightcone {
		p.Request.Tol = cmp.Or(r.Tol, DefaultTol)
		extracted = lightconeMethod{}.solve(p, r.L, true)
	} else if extracted, err = p.singleMode(r); err != nil {
		return nil, err
	}
	p.Results = []graph.Output{p.orbit.Output(schemas.Worldline.Name), extracted.Output(schemas.Fields.Name)}
	for _, table := range p.Request.diagnostics() {
		p.Results = append(p.Results, extracted.Output(table))
	}
	p.Tasks = graph.Order(extracted)
	return p, nil
}

func (p *Plan) singleMode(r ModeRequest) (*graph.Task, error) {
	p.run = p.gridRun()
	p.run.Lead = r.Lead
	if err := p.run.Validate(r.L); err != nil {
		return nil, refusal.Errorf("%v", err)
	}
	params := p.evolveParams(r.L, false)
	params.M, params.Lead = &r.M, cmp.Or(r.Lead, p.run.ModeLead(multipole.Mode{L: r.L, M: r.M}))
	what := fmt.Sprintf("%s with step %s", r.Method, Fraction(r.Step))
	return p.evolveAndExtract(params), p.admit(what, []papergrid.EvolveParams{params})
}
