package field

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Parts holds the quantities that a field regularizes, ℓ by ℓ. They are scalars
// on the sphere. The first three are the field's own, and the last is the potential.
type Parts [4]float64

// Values holds F_t, F_r, F_φ and the potential.
type Values [4]float64

// Potential is the index of the potential in Parts and in Values. It is the
// particle's Lagrangian per unit of proper time and of charge: Φ for a scalar
// field, A·u for an electric one, and ½ h_uu for gravity.
const Potential = 3

// Part describes how the singular field's share of one part behaves.
type Part struct {
	Odd     bool    // it changes its sign with ṙ
	Falloff float64 // it falls as this power of 1/r, or faster
}

// Plus returns a + b.
func (a Parts) Plus(b Parts) Parts { return Parts{a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]} }

// Minus returns a − b.
func (a Parts) Minus(b Parts) Parts { return Parts{a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]} }

// Times returns c·a.
func (a Parts) Times(c float64) Parts { return Parts{c * a[0], c * a[1], c * a[2], c * a[3]} }

// Plus returns a + b.
func (a Values) Plus(b Values) Values { return Values(Parts(a).Plus(Parts(b))) }

// Times returns c·a.
func (a Values) Times(c float64) Values { return Values(Parts(a).Times(c)) }

// Force leaves out the potential.
func (a Values) Force() multipole.Force { return multipole.Force(a[:3]) }

// Coupled is what a multipole ℓ adds to the parts at ℓ−1, ℓ and ℓ+1.
type Coupled [3]Parts

// The indices of Coupled.
const (
	Below = iota
	Same
	Above
)

// Plus returns a + b.
func (a Coupled) Plus(b Coupled) Coupled {
	return Coupled{a[0].Plus(b[0]), a[1].Plus(b[1]), a[2].Plus(b[2])}
}

// Coulomb is the size of each value in one multipole of the unregularized field, which
// sets the size of its rounding errors. A force that is the gradient of the potential
// has an F_t that is a difference of slopes as large as F_r.
func (t *Traits) Coulomb(at path.State) Values {
	v, r2 := at.J/at.R, at.R*at.R
	speed := math.Abs(at.RDot) + v*v
	if t.Potential {
		speed = max(speed, 0.3)
	}
	return Values{speed / r2, at.E / (at.F() * r2), at.J / r2, 1 / at.R}
}
