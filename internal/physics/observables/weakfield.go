package observables

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// A Radius is a radial coordinate ρ(r) that can stand for the r of flat space.
type Radius struct {
	Name string
	// At returns ρ and dρ/dr at the areal radius r.
	At func(r float64) (rho, slope float64)
}

// The radii that the paper tries.
var (
	Areal     = Radius{"areal", func(r float64) (float64, float64) { return r, 1 }}
	Isotropic = Radius{"isotropic", func(r float64) (float64, float64) {
		root := math.Sqrt(r * (r - 2))
		rho := (r - 1 + root) / 2
		return rho, rho / root
	}}
	Tortoise = Radius{"tortoise", func(r float64) (float64, float64) { return path.Tortoise(r), r / (r - 2) }}

	Radii = []Radius{Areal, Isotropic, Tortoise}
)

// WeakField is the self-force far from the black hole, f = r̂/ρ³ + (2/3) dg/dt
// with g = −r̂/ρ², evaluated on the exact geodesic:
//
//	F_r = (1 + (4/3) dρ/dt)/ρ³      F_φ = −(2/3) Ω/ρ      F_t = −(F_r dρ/dt + F_φ Ω)
func (radius Radius) WeakField(at path.State) multipole.Force {
	rho, slope := radius.At(at.R)
	speed := slope * at.DrDt()
	radial, azimuthal := (1+4*speed/3)/(rho*rho*rho), -2*at.Omega()/(3*rho)
	return multipole.Force{-(radial*speed + azimuthal*at.Omega()), radial, azimuthal}
}

// Echo is the delay Δt = 2 (ρ − R) of a signal that leaves the particle at the
// areal radius r and is scattered back at ρ = R.
func (radius Radius) Echo(r, turningPoint float64) float64 {
	rho, _ := radius.At(r)
	return 2 * (rho - turningPoint)
}
