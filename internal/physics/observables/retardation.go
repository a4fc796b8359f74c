package observables

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Pair holds the retarded and the advanced force on one orbit.
type Pair struct{ Retarded, Advanced *Continuous }

// Shifted returns the retarded force at t + Δt and the advanced force at t − Δt.
// They are NaN where they are not known.
func (f Pair) Shifted(t, shift float64) (retarded, advanced multipole.Force) {
	return f.Retarded.AtTime(t + shift), f.Advanced.AtTime(t - shift)
}

// Retardation says how well a delay Δt = 2 (ρ − R) describes F_φ. Each distance
// is the largest along the orbit, as a share of the peak of the second curve.
type Retardation struct {
	R        float64 // the best fit
	Mismatch float64 // between F_ret(t + Δt) and −F_adv(t − Δt)

	// The distances of the retarded F_φ from the weak field: when it is shifted by
	// Δt, by 2ρ, and not at all. WeakRadial is that of F_r, unshifted.
	WeakFitted, WeakDelayed, WeakPrompt, WeakRadial float64
}

// Retardation fits the delay in one radius. What has no meaning is NaN: on a
// circle, all that involves a shift.
func (f Pair) Retardation(radius Radius) Retardation {
	s, null := f.Retarded, math.NaN()
	var weakPeak multipole.Force
	fromWeak := func(c int, force func(at path.Point) float64) float64 {
		weak := func(at path.Point) float64 { return radius.WeakField(at.State)[c] }
		if weakPeak[c] == 0 {
			weakPeak[c] = s.largest(weak)
		}
		return s.largest(func(at path.Point) float64 { return force(at) - weak(at) }) / weakPeak[c]
	}
	prompt := func(c int) float64 {
		return fromWeak(c, func(at path.Point) float64 { return s.At(c, at.Sigma) })
	}
	delayed := func(turningPoint float64) float64 {
		return fromWeak(multipole.Phi, func(at path.Point) float64 {
			return s.At(multipole.Phi, s.sigmaAt(at.T+radius.Echo(at.R, turningPoint)))
		})
	}

	r := Retardation{R: null, Mismatch: null, WeakFitted: null, WeakDelayed: null, WeakPrompt: prompt(multipole.Phi), WeakRadial: prompt(multipole.R)}
	if s.orbit.Circular() {
		return r
	}
	r.WeakDelayed = delayed(0)
	if r.R = f.fit(radius); !math.IsNaN(r.R) {
		r.WeakFitted = delayed(r.R)
		r.Mismatch = s.largest(func(at path.Point) float64 { return f.mismatch(at, radius, r.R) }) / s.Peak(multipole.Phi)
	}
	return r
}

// mismatch is F_ret(t + Δt) + F_adv(t − Δt), for F_φ. It is odd in t, and it
// vanishes if the force is a function of the orbit's state a time Δt ago.
func (f Pair) mismatch(at path.Point, radius Radius, turningPoint float64) float64 {
	shift, s := radius.Echo(at.R, turningPoint), f.Retarded
	return s.At(multipole.Phi, s.sigmaAt(at.T+shift)) + f.Advanced.At(multipole.Phi, s.sigmaAt(at.T-shift))
}

// fit finds the R that minimizes ∫ mismatch² dt, by Gauss–Newton steps with
// secant slopes, from the light ring. It is NaN if F_φ does not clearly vary, if too little of it is
// known, or if the steps do not settle.
func (f Pair) fit(radius Radius) float64 {
	s, o := f.Retarded, f.Retarded.orbit
	end := s.Reach()
	if !s.mesh.Periodic() {
		end -= 1.5 * radius.Echo(o.AtTime(end).R, 0) // room for the shift
	}
	if !s.varies(multipole.Phi) || end <= 0 {
		return math.NaN()
	}

	// Nodes in φ resolve both a whirl and a distant passage. The weights are of dt.
	var weights, before [48]float64
	var points [len(weights)]path.Point
	gauss, turn := collocation.Gauss(len(weights)), o.AtTime(end).Phi
	turningPoint, _ := radius.At(3)
	scale := o.Periastron()
	step := -0.01 * scale
	for i, x := range gauss.Nodes {
		points[i] = o.AtPhi(x * turn)
		weights[i] = gauss.Weights[i] * turn / points[i].Omega()
		before[i] = f.mismatch(points[i], radius, turningPoint-step)
	}
	for range 40 {
		var gradient, curvature float64
		for i, at := range slices.Backward(points[:]) {
			now := f.mismatch(at, radius, turningPoint)
			slope := (now - before[i]) / step
			gradient, curvature, before[i] = gradient+weights[i]*slope*now, curvature+weights[i]*slope*slope, now
		}
		step = max(-scale, min(scale, -gradient/curvature))
		if turningPoint += step; !(math.Abs(step) > 1e-5*scale) {
			return turningPoint
		}
	}
	return math.NaN()
}
