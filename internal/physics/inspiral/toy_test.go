package inspiral

import (
	"errors"
	"math"
	"sync"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// toy is an acceleration in closed form, with all four parts, and of about the size of a charge's.
func toy(r, rDot, J float64) forcemodel.Acceleration {
	return forcemodel.Acceleration{R: (1 + 4*rDot/3) / (r * r * r), Phi: -2 * J * (1 + 2*rDot) / (3 * r * r * r)}
}

func toyGeodesic(p, e float64, count int) orbitfit.Sample {
	o, _ := geodesic.New(p, e)
	var samples []forcemodel.Sample
	for k := range count {
		chi := 2 * math.Pi * float64(k) / float64(count)
		s := o.State(chi)
		samples = append(samples, forcemodel.Sample{Chi: chi, Value: toy(s.R, s.RDot, s.J)})
	}
	return forcemodel.FromSamples(p, e, samples)
}

var toyPatches sync.Map

func toyPatch(c orbitfit.Cell, tol float64) orbitfit.Patch {
	key := [2]any{c, tol}
	if patch, ok := toyPatches.Load(key); ok {
		return patch.(orbitfit.Patch)
	}
	var checks []orbitfit.Sample
	for _, at := range c.Checks() {
		checks = append(checks, toyGeodesic(at[0], at[1], 11))
	}
	fit := orbitfit.NewFit(c, forcemodel.Norm, checks)
	for nodes := fit.Next(tol); nodes != nil; nodes = fit.Next(tol) {
		for _, n := range nodes {
			at := c.Elements(n)
			fit.Add(n, toyGeodesic(at[0], at[1], 8))
		}
	}
	patch := forcemodel.Trim(fit.Patch(), checks)
	toyPatches.Store(key, patch)
	return patch
}

// solveToy solves a problem on a model of the toy force, which it extends as need be.
func solveToy(t *testing.T, problem Problem, tol float64, samples int) *Solution {
	t.Helper()
	var model orbitfit.Model
	for {
		var solution *Solution
		_, err := Scout(t.Context(), model, problem)
		if err == nil {
			solution, err = Solve(t.Context(), model, problem, samples, nil, nil)
		}
		var missing *MissingError
		if !errors.As(err, &missing) {
			if err != nil {
				t.Fatalf("%+v: %v", problem, err)
			}
			return solution
		}
		c, ok := orbitfit.CellAt(missing.P, missing.Ecc)
		if !ok || len(model) > 40 {
			t.Fatalf("%+v: %v", problem, err)
		}
		model = append(model, toyPatch(c, tol))
	}
}

func (s *Solution) last() Sample { return s.Samples[len(s.Samples)-1] }

func (s Sample) phiErr() float64 { return s.ModelErr + s.IntegrationErr }

// rungeKutta integrates the toy force in r, ṙ, J and φ over t. It knows nothing of osculating elements.
func rungeKutta(problem Problem, steps int) (r, phi float64) {
	rates := func(y state) state {
		r, rDot, J := y[0], y[1], y[2]
		f, a := 1-2/r, toy(r, rDot, J)
		dTau := f / math.Sqrt(rDot*rDot+f*(1+J*J/(r*r)))
		return state{}.plus(dTau, state{rDot, -1/(r*r) + J*J*(r-3)/(r*r*r*r) + problem.Coupling*a.R, problem.Coupling * a.Phi, J / (r * r)})
	}
	o, _ := geodesic.New(problem.P, problem.Ecc)
	y, h := state{o.Periastron(), 0, o.J}, problem.Duration/float64(steps)
	for range steps {
		a := rates(y)
		b := rates(y.plus(h/2, a))
		c := rates(y.plus(h/2, b))
		y = y.plus(h/6, a.plus(2, b).plus(2, c).plus(1, rates(y.plus(h, c))))
	}
	return y[0], y[3]
}
