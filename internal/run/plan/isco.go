package plan

import (
	"math"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/isco"
	"github.com/selfforce/selfforce/stages/regularize"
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
	Spacing float64   `json:"spacing"`
}

// DefaultApproach keeps halfway to the separatrix. Nearer orbits would magnify
// the errors of the force, which are divided by e, and nearer circles those of
// the potential, which are divided by the square of their spacing.
func DefaultApproach() Approach {
	return Approach{Gaps: []float64{0.32, 0.16, 0.08, 0.04, 0.02}, Slope: 0.25, Tol: 1e-10, Circles: 4, Spacing: 0.1}
}

// ApproachFor is the approach that suits a request's field. Where logarithms must be
// fitted too, it has one more orbit and goes nearer. That magnifies the force's errors a
// hundred times more, so it sums the multipoles until only rounding is left.
func ApproachFor(r request.ISCO) Approach {
	a := DefaultApproach()
	a.ISCO = r
	if f, err := catalog.Named(r.Field); err == nil && observables.TailTerms(f.Traits().Lowest) != nil {
		a.Gaps, a.LMax = []float64{0.24, 0.12, 0.06, 0.03, 0.015, 0.0075}, 24
	}
	return a
}

// Command is the command line that asks for the same.
func (a Approach) Command() string {
	return strings.Join(append([]string{"selfforce isco"}, Request{Field: strings.ToLower(a.Field)}.Settings()...), " ")
}

// ISCOFields lists the fields that have a force, and so a shift.
func ISCOFields() (names []string) {
	for _, f := range catalog.All {
		if f.Traits().Force {
			names = append(names, f.Traits().Name)
		}
	}
	return names
}

// ISCO plans the shift of the innermost stable circular orbit, and returns its last task.
func ISCO(a Approach) (*graph.Task, error) {
	f, err := catalog.Named(a.Field)
	allowed := strings.Join(ISCOFields(), " or ")
	if err != nil {
		return nil, refusal.Errorf("there is no field %q: use %s", a.Field, allowed)
	}
	name := f.Traits().Name
	if !f.Traits().Force {
		return nil, refusal.Errorf("isco needs the local force, and that of %s depends on the gauge and is not computed: use --field %s; "+
			"'selfforce run -p 6 --field %[1]s' gives the redshift there", name, allowed)
	}
	var inputs []graph.Output
	for _, gap := range append([]float64{0}, a.Gaps...) {
		p, err := New(Request{
			Field: name, P: 6 + gap, Ecc: a.Slope * gap, Tol: a.Tol, LMax: a.LMax, Samples: 16, Grid: worldline.GridChi, Until: split.Stage.Name,
		})
		if err != nil {
			return nil, err
		}
		force, _ := p.Result(schemas.Force.Name)
		inputs = append(inputs, p.worldline(force)...)
	}
	for k := -a.Circles; k <= a.Circles; k++ {
		// A circle is cheap, and its potential is differentiated twice.
		p, err := New(Request{Field: name, P: 3 + 3*math.Exp(float64(k)*a.Spacing), Tol: a.Tol / 100, Until: regularize.Stage.Name})
		if err != nil {
			return nil, err
		}
		modes, _ := p.Result(schemas.Modes.Name)
		inputs = append(inputs, p.orbit.Output(schemas.Orbit.Name), modes.Task.Output(schemas.Integrals.Name))
	}
	return graph.NewTask(isco.Stage, "the innermost stable circular orbit", isco.Params{Field: name, Orbits: len(a.Gaps)}, inputs...), nil
}
