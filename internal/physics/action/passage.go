package action

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// A Passage gathers the modes of W and of ∂W/∂J on one scattering orbit.
//
// Each mode of W is bilinear in the source. So its change is twice what a change of the source
// alone makes, in the field as it is. With a = [u_*] + w [u_t], b = [u] and V = f U/r², and with
// the particle moved by ξ in r* at each t,
//
//	W  = −(c/8π) ∫ Re[ā u − b̄ (u_* + w u_t)] dt
//	δW = −(c/4π) ∫ Re[δā u − δb̄ (u_* + w u_t) + ξ (ā u_* + u_t db̄/dt − V b̄ u)] dt
//
// where u is the mean of the two sides. An integration by parts has rid δW of second derivatives of u.
// The retarded u will do, since the orbit and its change are their own mirror images.
type Passage struct {
	field    field.Field
	orbit    *geodesic.Orbit
	points   []worldline.Point
	change   variation
	w, slope modesum.Totals
}

// An Expansion is the terms D₁, D₂, … of the singular field on a scattering orbit.
type Expansion struct {
	*geodesic.Orbit
	*singular.Terms
}

// stride is the step in ln(b − b_critical) between the geodesics that are compared. It leaves little but rounding in a derivative.
const stride = 0.005

// leeway is b − b_critical.
func leeway(v, b float64) float64 { return b - geodesic.CriticalImpact(v) }

// impacts returns the impact parameters of n orbits on each side of one.
func impacts(v, b float64, n int) (all []float64) {
	for k := 1.0; k <= float64(n); k++ {
		all = append(all, b+math.Expm1(k*stride)*leeway(v, b), b+math.Expm1(-k*stride)*leeway(v, b))
	}
	return all
}

// Beside returns the impact parameters of the orbits whose Expansions a Passage differentiates.
// A few will do, since those terms make only a small part of the sum.
func Beside(v, b float64) []float64 { return impacts(v, b, 2) }

// NewPassage starts the sums with what needs no solver: the multipoles that carry no waves, and the singular field.
// The points are the nodes of a mesh.
func NewPassage(f field.Field, o *geodesic.Orbit, points []worldline.Point, lmax int, own *singular.Terms, beside []Expansion) (*Passage, error) {
	near := []*geodesic.Orbit{o}
	for _, b := range impacts(o.Speed, o.Impact, 3) {
		n, err := geodesic.NewScattering(o.Speed, b, o.Far)
		if err != nil {
			return nil, err
		}
		near = append(near, n)
	}
	p := &Passage{field: f, orbit: o, points: points, change: newVariation(o, points, near...)}
	p.w, p.slope = p.newTotals(lmax), p.newTotals(lmax)
	for l := range lmax + 1 {
		known := func(_ int, at path.Point) float64 {
			s := -f.Singular(at.State)[field.Potential]
			if l < f.Traits().Lowest {
				s += f.Constrained(l, at.State)[field.Same][field.Potential]
			}
			return s
		}
		if l <= f.Traits().Lowest {
			p.w.Modes[l], p.slope.Modes[l] = p.shares(known), p.change.shares(known)
		} else {
			copy(p.w.Modes[l], p.w.Modes[l-1])
			copy(p.slope.Modes[l], p.slope.Modes[l-1])
		}
	}
	p.expand(own, beside)
	return p, nil
}

func (p *Passage) newTotals(lmax int) modesum.Totals {
	t := modesum.Totals{Orbit: p.orbit, Points: p.points}
	for range lmax + 1 {
		t.Modes, t.Changes = append(t.Modes, make([]float64, len(p.points))), append(t.Changes, make([]float64, len(p.points)))
	}
	return t
}

// shares returns each point's share of ½ ∫ S dτ.
func (p *Passage) shares(potential func(i int, at path.Point) float64) []float64 {
	shares := make([]float64, len(p.points))
	for i, at := range p.points {
		shares[i] = at.Weight * at.F() / at.E * potential(i, at.Point) / 2
	}
	return shares
}

// expand gives both sums their terms D₁, D₂, …
func (p *Passage) expand(own *singular.Terms, beside []Expansion) {
	var near []*geodesic.Orbit
	for _, x := range beside {
		near = append(near, x.Orbit)
	}
	change := newVariation(p.orbit, p.points, near...)
	var here [][]field.Parts
	for i, at := range p.points {
		here = append(here, own.At(at.Point))
		var there [][]field.Parts
		terms := len(here[i])
		for k, x := range beside {
			there = append(there, x.Terms.At(change.events[i][k]))
			terms = min(terms, len(there[k]))
		}
		for n := range terms {
			if i == 0 {
				p.slope.Terms = append(p.slope.Terms, make([]float64, len(p.points)))
			}
			p.slope.Terms[n][i] = change.share(i, func(k int, _ path.Point) float64 { return there[k][n][field.Potential] })
		}
	}
	for n := range here[0] {
		p.w.Terms = append(p.w.Terms, p.shares(func(i int, _ path.Point) float64 { return here[i][n][field.Potential] }))
	}
}

// Add adds the modes m and −m at point i. It takes the co-rotating jumps, and the mean
// of the two sides in the solution and in its check.
func (p *Passage) Add(k field.Source, i int, jump, mean, check multipole.Field) {
	at := p.points[i]
	w := complex(at.W(), 0)
	a, b, rate := jump.Us+w*jump.Ut, jump.U, jump.Ut+w*jump.Us
	turn := complex(0, -float64(k.M)*p.change.turn[i])
	da, db := turn*a, turn*b
	for n, there := range p.change.events[i][1:] {
		other, weight := k.Jump(there.State), complex(p.change.weights[n+1], 0)
		da, db = da+weight*(other.Us+complex(there.W(), 0)*other.Ut-a), db+weight*(other.U-b)
	}
	potential := at.F() * k.Sector.Equation().At(k.Lambda(), at.R) / (at.R * at.R)

	dot := func(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }
	add := func(toW, toSlope [][]float64, u multipole.Field) {
		across, moved := u.Us+w*u.Ut, dot(a, u.Us)+dot(rate, u.Ut)-potential*dot(b, u.U)
		toW[k.L][i] -= at.Weight * k.Weight * (dot(a, u.U) - dot(b, across)) / 2
		toSlope[k.L][i] -= at.Weight * k.Weight * (dot(da, u.U) - dot(db, across) + p.change.shift[i]*moved)
	}
	add(p.w.Modes, p.slope.Modes, mean)
	add(p.w.Changes, p.slope.Changes, mean.Minus(check))
}

// Sum returns W and ∂W/∂J, once every mode is added. conceded is that of a modesum.Problem.
//
// Far from the hole a mass has S → c/r, so W diverges as (c/P) ln r, where P = v E.
// That does not depend on J, and is dropped at a fixed radius R:
//
//	W = lim [½ ∫ S dτ − (c/P) ln 2R] = ½ ∫ (S dτ/dσ − c/P) dσ − (c/P) ln(a e)
func (p *Passage) Sum(conceded []float64) (w, slope modesum.Integral) {
	o, far := p.orbit, 0.0
	if mass, ok := p.field.(field.Mass); ok {
		far = mass.FarPotential(o.E) / (o.Speed * o.E)
	}
	rate := 1 / (o.Speed * o.E * leeway(o.Speed, o.Impact)) // the inverse of the J over which the orbit changes much
	p.w.Known = make([]float64, len(p.points))
	for i, at := range p.points {
		dt, _ := o.Rates(at.Sigma)
		p.w.Known[i] = -far / 2 * at.Weight / dt
		size := at.Weight / at.R
		p.w.Size += size
		p.slope.Size += size * (rate + float64(len(p.w.Modes))*(math.Abs(p.change.turn[i])+math.Abs(p.change.shift[i])/at.R))
	}
	p.w.Conceded, p.slope.Conceded = conceded, conceded
	w = p.w.Sum()
	// A slow particle lingers on its legs, where two resolutions share much of their error. It cancels in the slope.
	w.Discretization *= 3
	r := rootsOf(o)
	w.Value -= far * math.Log(-r.a/(2*r.u1*r.u2)) // that is a e
	slope = p.slope.Sum()
	const termRounding = 1e-12 // of the integral of D₁, as measured
	tail := floats.Norm(p.w.Terms[0], 1) * singular.ShapeTail(1, len(p.w.Modes)-1)
	slope.Rounding += termRounding * tail * rate / stride
	return w.Blurred(o.Blur.Totals), slope
}
