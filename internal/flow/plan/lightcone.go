package plan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/extract"
)

// mostChosenLMax caps the ℓmax that a tolerance picks. Only circles near the
// light ring reach it: there the modes fall ever more slowly.
const mostChosenLMax = 300

type lightconeMethod struct{}

func (lightconeMethod) configure(p *Plan) error {
	r := &p.Request
	if r.Step != 0 {
		return Invalid("the lightcone method has no step: it chooses its resolution from tol; drop --step, or give --method faraday or lorenz")
	}
	r.Tol = cmp.Or(r.Tol, DefaultTol)
	if r.LMax == 0 {
		needed := modesum.LMax(p.Orbit, r.Tol)
		if r.LMax = min(needed, mostChosenLMax); needed > r.LMax {
			p.Notices = append(p.Notices, fmt.Sprintf("this near the light ring, tol = %g needs lmax ≈ %d; stopping at %d", r.Tol, needed, r.LMax))
		}
	}
	return nil
}

func (lightconeMethod) multipole(p *Plan, l int) *graph.Task {
	r := p.Request
	evolved := graph.NewTask(evolve.Stage, r.Subject(), evolve.Params{Method: Lightcone, L: l, Tol: r.Tol}, p.orbit.Output(schemas.Orbit.Name))
	extracted := graph.NewTask(extract.Stage, r.Subject(), extract.Params{Method: Lightcone, L: l}, p.worldline(evolved.Output(schemas.Lightcone.Name))...)

	// Each of the ℓ+1 modes costs in proportion to its polynomials and steps. The
	// lowest multipoles cost as much as the highest, for their tails.
	size := float64(l+1) * math.Sqrt(float64(l+10))
	cost := 4e-5 * size
	if !p.Orbit.Circular() {
		cost = (6e-4*size + 0.2/float64(l+1)) * (1 + 2*r.Ecc*r.Ecc)
	}
	named(evolved, l, cost)
	return named(extracted, l, cost/20)
}
