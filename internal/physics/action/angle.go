package action

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
)

// Deflection is the conservative change of the scattering angle χ at fixed relative speed and J.
// That is −∂W/∂J, and for a mass also ∂χ/∂E times the shift of E.
func Deflection(f field.Field, o *geodesic.Orbit, slope modesum.Integral) Number {
	x := Number{slope}.times(-1)
	if mass, ok := f.(field.Mass); ok {
		byE, _ := angleSlopes(o)
		x = x.plus(mass.EnergyShift(o.E), byE)
	}
	return x.blurred(o.Blur.Turning)
}

// Dissipation is the dissipative change of the angle, from the energy and the angular
// momentum that leave. Half of each loss acts, since they are even about periastron:
//
//	−½ (E_lost ∂χ/∂E + J_lost ∂χ/∂J)
func Dissipation(o *geodesic.Orbit, energy, momentum modesum.Integral) Number {
	byE, byJ := angleSlopes(o)
	x := byE.times(-energy.Value/2).plus(-momentum.Value/2, byJ)
	energy.Value, momentum.Value = 0, 0
	return x.plus(byE.Value/2, Number{energy}).plus(byJ.Value/2, Number{momentum}).blurred(o.Blur.Turning + o.Blur.Totals)
}

// roots holds the turning points of a scattering geodesic, U₁ < 0 < U₂ < U₃. With U = 1/r,
//
//	(dU/dφ)² = 2U³ − U² + (2U + E² − 1)/J² = 2 (U − U₁) (U − U₂) (U − U₃)
type roots struct {
	u1, u2, u3 float64
	a, g       float64 // U₂ − U₁, and U₃ − U₂, which vanishes at capture
}

func rootsOf(o *geodesic.Orbit) (r roots) {
	r.u2, r.u3 = (1+o.Ecc)/o.P, 0.5-2/o.P
	r.u1 = -1 / (2 * o.Impact * o.Impact * r.u2 * r.u3)
	r.a, r.g = r.u2-r.u1, o.Gap/(2*o.P)
	return r
}

// slopes returns the derivatives of the logarithm of each, with respect to E and to J.
func (r roots) slopes(o *geodesic.Orbit) (byE, byJ roots) {
	given := func(change func(u float64) float64) roots { // of the cubic, at fixed U
		d1, d2, d3 := -change(r.u1)/(2*r.a*(r.a+r.g)), change(r.u2)/(2*r.a*r.g), -change(r.u3)/(2*r.g*(r.a+r.g))
		return roots{d1 / r.u1, d2 / r.u2, d3 / r.u3, (d2 - d1) / r.a, (d3 - d2) / r.g}
	}
	j2, p2 := o.J*o.J, o.Speed*o.Speed*o.E*o.E
	return given(func(float64) float64 { return 2 * o.E / j2 }), given(func(u float64) float64 { return -2 * (2*u + p2) / (j2 * o.J) })
}

// angleSlopes returns ∂χ/∂E and ∂χ/∂J of a scattering geodesic. In Carlson's form,
//
//	χ + π = 2 √(2U₂) R_F(a g, −U₁ g, U₃ a)      ∂R_F(x, y, z)/∂z = −R_D(x, y, z)/6
func angleSlopes(o *geodesic.Orbit) (byE, byJ Number) {
	r := rootsOf(o)
	x, y, z, factor := r.a*r.g, -r.u1*r.g, r.u3*r.a, math.Sqrt(2*r.u2)
	slope := func(d roots) Number {
		return exact(mathext.EllipticRF(x, y, z)*d.u2).
			plus(-1.0/3, exact(x*mathext.EllipticRD(y, z, x)*(d.a+d.g))).
			plus(-1.0/3, exact(y*mathext.EllipticRD(z, x, y)*(d.u1+d.g))).
			plus(-1.0/3, exact(z*mathext.EllipticRD(x, y, z)*(d.u3+d.a))).times(factor)
	}
	e, j := r.slopes(o)
	return slope(e), slope(j)
}
