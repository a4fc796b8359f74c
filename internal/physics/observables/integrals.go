package observables

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// The quantities here are integrals along the orbit, and linear in the force or the
// potential. Each is given by its weights: the factors of the values at each point.

// properTime is a point's share of the integral over τ.
func properTime(p worldline.Point) float64 { return p.Weight * p.F() / p.E }

// MeanPotential weighs the mean over τ of the potential, times U₀ = T_r/(proper period).
// For gravity that is the redshift ΔU.
func MeanPotential(points []worldline.Point) []field.Values {
	var inverse float64 // 1/U₀
	for _, p := range points {
		inverse += properTime(p)
	}
	weights := make([]field.Values, len(points))
	for i, p := range points {
		weights[i][field.Potential] = properTime(p) / (inverse * inverse)
	}
	return weights
}

// Loss weighs the energy, ∫ F_t dτ, or the angular momentum, −∫ F_φ dτ, that the
// force takes. Only its dissipative part adds to either.
func Loss(points []worldline.Point, component int) []field.Values {
	weights := make([]field.Values, len(points))
	for i, p := range points {
		if weights[i][component] = properTime(p); component == multipole.Phi {
			weights[i][component] *= -1
		}
	}
	return weights
}

// Deflection weighs the change of the scattering angle at fixed incoming v and b, as
// made by the conservative and by the dissipative part of the force.
func Deflection(o *geodesic.Orbit, points []worldline.Point) (conservative, dissipative []field.Values) {
	influence := Influence(o, points)
	conservative, dissipative = make([]field.Values, len(points)), make([]field.Values, len(points))
	for i, p := range points {
		even, odd := Split(influence[i], Reflect(influence[p.Mirror]))
		for c := range even {
			conservative[i][c], dissipative[i][c] = properTime(p)*even[c], properTime(p)*odd[c]
		}
	}
	return conservative, dissipative
}

// Influence returns, at each node of the mesh, the change of the scattering angle
// that a unit impulse F_α dτ there would make.
//
// With U = 1/r and a prime for d/dφ, the linearized motion is
//
//	δU' = −δṙ/J + ṙ δJ/J²      δJ' = a_φ/(J U²)
//	δṙ' = J (1 − 6U) δU + (1/J² + U (1 − 3U)) δJ + a^r/(J U²)
//
// and the angle changes by δU J/(v E) at the end. So it changes by ∫ (λ a^r + μ a_φ) dτ,
// where λ and μ solve the adjoint equations backwards from the end:
//
//	λ'' = −(1 − 6U) λ      μ' = −ṙ λ'/J − (1/J² + U (1 − 3U)) λ      λ = μ = 0, λ' = 1/(v E)
func Influence(o *geodesic.Orbit, points []worldline.Point) []multipole.Force {
	// Beyond the mesh the orbit is nearly straight, and turns by so little that Taylor's series will do.
	mesh, end := worldline.NewMesh(o, points), o.At(o.Reach())
	left := (o.Deflection+math.Pi)/2 - end.Phi
	slope := 1 / (o.Speed * o.E)
	state := adjoint{-slope * left * (1 - left*left/6), slope * (1 - left*left/2), left * slope * (o.Speed*o.E + end.RDot) / (2 * o.J)}
	state[2] -= left * left * slope / (2 * o.J * o.J)

	influence := make([]multipole.Force, len(points))
	for n := mesh.Panels() - 1; n >= 0; n-- {
		panel := mesh.Panel(n)
		nodes := points[panel.First:][:worldline.PanelNodes]
		var values []adjoint
		values, state = state.across(o, panel, nodes)
		for i, p := range nodes {
			for c := range influence[0] {
				var unit multipole.Force
				unit[c] = 1
				a := Acceleration(p.State, unit)
				influence[panel.First+i][c] = values[i][0]*p.F()*a[multipole.R] + values[i][2]*a[multipole.Phi]
			}
		}
	}
	return influence
}

// adjoint is λ, λ' and μ.
type adjoint [3]float64

// across integrates from the end of a panel back to its nodes and its start, by
// Picard's iteration. Its error falls as (Δφ)ⁿ/n!, and a panel spans a few radians at most.
func (end adjoint) across(o *geodesic.Orbit, panel worldline.Panel, nodes []worldline.Point) (values []adjoint, start adjoint) {
	const rounds = 40
	values = slices.Repeat([]adjoint{end}, len(nodes))
	var rates [len(end)][worldline.PanelNodes]float64
	for range rounds {
		for i, p := range nodes {
			u, y := 1/p.R, values[i]
			_, dphi := o.Rates(p.Sigma)
			rates[0][i], rates[1][i] = dphi*y[1], -dphi*(1-6*u)*y[0]
			rates[2][i] = -dphi * (p.RDot*y[1]/o.J + (1/(o.J*o.J)+u*(1-3*u))*y[0])
		}
		for c := range rates {
			toNodes, total := panel.Integrate(rates[c][:])
			start[c] = end[c] - total
			for i := range values {
				values[i][c] = start[c] + toNodes[i]
			}
		}
	}
	return values, start
}

// Accumulate returns the integral over τ of a value, from the start of the mesh to each of its nodes.
func Accumulate(o *geodesic.Orbit, points []worldline.Point, value func(point int) float64) (sums []float64) {
	mesh, sum := worldline.NewMesh(o, points), 0.0
	for n := range mesh.Panels() {
		panel := mesh.Panel(n)
		var rate [worldline.PanelNodes]float64
		for i, p := range points[panel.First:][:len(rate)] {
			dt, _ := o.Rates(p.Sigma)
			rate[i] = value(panel.First+i) * dt * p.F() / p.E
		}
		toNodes, total := panel.Integrate(rate[:])
		for _, part := range toNodes {
			sums = append(sums, sum+part)
		}
		sum += total
	}
	return sums
}
