package plan

import (
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/isco"
	"github.com/selfforce/selfforce/stages/split"
)

// Approach holds the orbits that give the shift of the innermost stable circular orbit.
//
// The route from the force follows a ray of orbits that ends there. The separatrix
// e = (p − 6)/2 closes at p = 6, so e → 0 and p → 6 cannot be taken one after the
// other; along a ray the force's coefficients have a limit.
//
// The route from circles has as many on each side of p = 6, evenly spaced in ln(p − 3).
type Approach struct {
	request.ISCO
	Gaps    []float64 `json:"gaps"`  // p − 6, farthest first
	Slope   float64   `json:"slope"` // e/(p − 6)
	Tol     float64   `json:"tol"`
	LMax    int       `json:"lmax,omitempty"` // on the ray, in place of the one that Tol picks
	Circles int       `json:"circles"`        // on each side
}

// DefaultApproach keeps halfway to the separatrix. Nearer orbits would magnify
// the errors of the force, which are divided by e.
func DefaultApproach() Approach {
	return Approach{Gaps: []float64{0.32, 0.16, 0.08, 0.04, 0.02}, Slope: 0.25, Tol: 1e-10, Circles: 5}
}

// ApproachFor is the approach that suits a request's field. Where logarithms must be
// fitted too, it has one more orbit and goes nearer. That magnifies the force's errors a
// hundred times more, so it sums the multipoles until only rounding is left.
func ApproachFor(r request.ISCO) Approach {
	a := DefaultApproach()
	a.ISCO = r
	switch f, err := catalog.Named(r.Field); {
	case err != nil:
	case !f.Traits().Force:
		a.Gaps, a.Slope = nil, 0
	case observables.TailTerms(f.Traits().Lowest) != nil:
		a.Gaps, a.LMax = []float64{0.24, 0.12, 0.06, 0.03, 0.015, 0.0075}, 24
	}
	return a
}

// Command is the command line that asks for the same.
func (a Approach) Command() string {
	return strings.Join(append([]string{"selfforce isco"}, Request{Field: strings.ToLower(a.Field)}.Settings()...), " ")
}

// ISCO plans the shift of the innermost stable circular orbit, and returns the tables of its last task.
func ISCO(a Approach) ([]graph.Output, error) {
	f, err := catalog.Named(a.Field)
	if err != nil {
		return nil, refusal.Errorf("%v", err)
	}
	name, tables := f.Traits().Name, []string{schemas.ISCO.Name, schemas.ISCOCircles.Name}
	var inputs []graph.Output
	if f.Traits().Force {
		if inputs, err = a.ray(name); err != nil {
			return nil, err
		}
		tables = append(tables, schemas.ISCOOrbits.Name)
	}
	// The plan of a circle's precession solves it 1e5 times finer than it is asked to.
	circles := neighbours{field: f, tol: func(action.Orbit) float64 { return 1e3 * a.Tol }}
	family := circles.family(a.Circles - action.MoreCircles)
	family.ISCO()

	params := isco.Params{Field: name, Orbits: len(a.Gaps), Width: family.Width}
	task := graph.NewTask(isco.Stage, "the innermost stable circular orbit", params, append(inputs, circles.tables...)...)
	var outputs []graph.Output
	for _, table := range tables {
		outputs = append(outputs, task.Output(table))
	}
	return outputs, nil
}

// ray plans the force on the circle at p = 6, and on the orbits that approach it.
func (a Approach) ray(field string) (tables []graph.Output, err error) {
	for _, gap := range append([]float64{0}, a.Gaps...) {
		p, err := New(Request{
			Field: field, P: 6 + gap, Ecc: a.Slope * gap, Tol: a.Tol, LMax: a.LMax, Samples: 16, Grid: worldline.GridChi, Until: split.Stage.Name,
		})
		if err != nil {
			return nil, err
		}
		force, _ := p.Result(schemas.Force.Name)
		tables = append(tables, p.worldline(force)...)
	}
	return tables, nil
}
