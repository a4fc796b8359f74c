package plan

import (
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/isco"
	"github.com/selfforce/selfforce/stages/split"
)

// Approach is a ray of orbits that ends at the innermost stable circular orbit.
// The separatrix e = (p − 6)/2 closes there, so e → 0 and p → 6 cannot be taken
// one after the other; along a ray the force's coefficients are smooth in p − 6.
type Approach struct {
	request.ISCO
	Gaps  []float64 `json:"gaps"`  // p − 6, farthest first
	Slope float64   `json:"slope"` // e/(p − 6)
	Tol   float64   `json:"tol"`
}

// DefaultApproach keeps halfway to the separatrix. Nearer orbits would magnify
// the errors of the force, which are divided by e.
func DefaultApproach() Approach {
	return Approach{Gaps: []float64{0.32, 0.16, 0.08, 0.04, 0.02}, Slope: 0.25, Tol: 1e-9}
}

// Command is the command line that asks for the same.
func (Approach) Command() string { return "selfforce isco" }

// ISCO plans the shift of the innermost stable circular orbit, and returns its last task.
func ISCO(a Approach) (*graph.Task, error) {
	var inputs []graph.Output
	for _, gap := range append([]float64{0}, a.Gaps...) {
		p, err := New(Request{P: 6 + gap, Ecc: a.Slope * gap, Tol: a.Tol, Samples: 16, Grid: worldline.GridChi, Until: split.Stage.Name})
		if err != nil {
			return nil, err
		}
		force, _ := p.Result(schemas.Force.Name)
		inputs = append(inputs, p.worldline(force)...)
	}
	return graph.NewTask(isco.Stage, "the innermost stable circular orbit", isco.Params{}, inputs...), nil
}
