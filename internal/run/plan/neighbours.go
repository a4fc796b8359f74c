package plan

import (
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/schemas"
)

// neighbours plans the potential on the bound orbits that an action.Family asks for. Their tasks are
// ordinary ones, which say nothing of the orbit that asked, so any other that asks finds them in the store.
type neighbours struct {
	field      field.Field
	tol        func(action.Orbit) float64 // that of a request for the orbit's own precession
	multipoles int                        // what the rounds have added to each ℓmax

	planned map[action.Orbit]bool
	tables  []graph.Output // orbit and integrals, of each in turn
	estimate
}

// family has every orbit that the program can treat. It gives no values, but plans each one that it is asked for.
func (n *neighbours) family(width int) action.Family {
	return action.Family{Field: n.field, Width: width, Integral: func(o action.Orbit) (modesum.Integral, bool) {
		if !n.planned[o] {
			if p, err := n.plan(o); err == nil {
				n.add(p)
			}
		}
		return modesum.Integral{}, n.planned[o]
	}}
}

func (n *neighbours) plan(o action.Orbit) (*Plan, error) {
	// The mesh is laid for interpolation, and a mean needs fewer digits of that.
	p, err := start(Request{Field: n.field.Traits().Name, P: o.P, Ecc: o.Ecc, Tol: max(MinTol, n.tol(o)), Want: precessionName, Method: Lightcone}, effort{mesh: -2})
	if err != nil {
		return nil, err
	}
	p.Request.LMax = max(MinLMax+p.Field.Traits().Lowest, min(MaxLMax, min(p.needed, p.mostChosenLMax())+n.multipoles))
	return p, methods[Lightcone].configure(p)
}

// add takes in the plan of one orbit.
func (n *neighbours) add(p *Plan) {
	if n.planned == nil {
		n.planned = map[action.Orbit]bool{}
	}
	n.planned[action.Orbit{P: p.Request.P, Ecc: p.Request.Ecc}] = true
	n.tables = append(n.tables, p.orbit.Output(schemas.Orbit.Name), p.regularized().Output(schemas.Integrals.Name))
	n.total, n.longest = n.total+p.estimate.total, max(n.longest, p.estimate.longest)
}
