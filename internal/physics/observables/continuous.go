package observables

import (
	"math"

	"gonum.org/v1/gonum/interp"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Continuous is the force as a function along the orbit, whatever the samples were.
type Continuous struct {
	orbit       *geodesic.Orbit
	points      []worldline.Point
	mesh        worldline.Mesh
	nodes       []int                 // the points of the mesh, by rising σ
	clock       interp.PiecewiseCubic // σ(t) between them
	values, err [3][]float64
}

// NewContinuous takes the force and its error at every point of the world line.
func NewContinuous(o *geodesic.Orbit, points []worldline.Point, force, err []multipole.Force) *Continuous {
	s := &Continuous{orbit: o, points: points, mesh: worldline.NewMesh(o, points)}
	for i, p := range points {
		if p.Mesh {
			s.nodes = append(s.nodes, i)
		}
		for c := range 3 {
			s.values[c] = append(s.values[c], force[i][c])
			s.err[c] = append(s.err[c], err[i][c])
		}
	}
	if s.mesh.Panels() > 0 {
		var t, sigma, rate []float64
		for _, i := range s.nodes {
			dt, _ := o.Rates(points[i].Sigma)
			t, sigma, rate = append(t, points[i].T), append(sigma, points[i].Sigma), append(rate, 1/dt)
		}
		s.clock.FitWithDerivatives(t, sigma, rate)
	}
	return s
}

// At is one component at the orbit's parameter σ. It is NaN where the force was not computed.
func (s *Continuous) At(component int, sigma float64) float64 {
	return s.mesh.At(s.values[component], sigma)
}

// AtTime is the force at any time from periastron. It is NaN if the time is.
func (s *Continuous) AtTime(t float64) multipole.Force {
	if math.IsNaN(t) {
		return multipole.Force{t, t, t}
	}
	sigma := s.sigmaAt(t)
	return multipole.Force{s.At(multipole.T, sigma), s.At(multipole.R, sigma), s.At(multipole.Phi, sigma)}
}

// sigmaAt is σ at a time, up to whole periods. From the mesh's guess one
// Newton step is enough, where the orbit's own inverse takes five.
func (s *Continuous) sigmaAt(t float64) float64 {
	o := s.orbit
	if t = o.FoldTime(t); s.mesh.Panels() == 0 || math.Abs(t) > s.points[s.nodes[len(s.nodes)-1]].T {
		return o.AtTime(t).Sigma
	}
	guess := s.clock.Predict(t)
	dt, _ := o.Rates(guess)
	return guess + (t-o.At(guess).T)/dt
}

// ErrAt is the error of At: the larger of those at the nodes on either side, plus
// that of interpolating between them.
func (s *Continuous) ErrAt(component int, sigma float64) float64 {
	err := 0.0
	for _, i := range s.mesh.Around(sigma, 1) {
		err = max(err, s.err[component][i])
	}
	return err + s.mesh.Roughness(s.values[component], sigma)
}

// Near is At and ErrAt, where σ is known only to within blur.
func (s *Continuous) Near(component int, sigma, blur float64) (value, err float64) {
	return s.At(component, sigma), s.ErrAt(component, sigma) + s.mesh.Drift(s.values[component], sigma, blur)
}

// Peak is the greatest size of a component.
func (s *Continuous) Peak(component int) float64 {
	return s.largest(func(at path.Point) float64 { return s.At(component, at.Sigma) })
}

// Top is a component where it is greatest in size, and its error there.
func (s *Continuous) Top(component int) (value, err float64) {
	sigma, _, _ := s.peak(func(at path.Point) float64 { return s.At(component, at.Sigma) }, 32)
	return s.At(component, sigma), s.ErrAt(component, sigma)
}

// Losses returns the mean rates at which the force takes energy and angular
// momentum, ⟨F_t f/E⟩ and −⟨F_φ f/E⟩, which the fluxes must carry away. On a
// scattering orbit they are the totals. They are NaN unless the mesh is whole.
func (s *Continuous) Losses() (energy, angularMomentum float64) {
	rate := func(component int) float64 {
		perTime := make([]float64, len(s.points))
		for i, p := range s.points {
			perTime[i] = s.values[component][i] * p.F() / p.E
		}
		return s.mesh.Mean(perTime)
	}
	return rate(multipole.T), -rate(multipole.Phi)
}

// Reach is the greatest |t| from periastron, up to half a period, at which the force is known.
func (s *Continuous) Reach() float64 { return s.orbit.At(s.mesh.Reach()).T }

// Delay is the time from periastron to the peak of a component's size. It is
// NaN on a circle, if the peak lies beyond what was computed, or if the top is
// so flat that the errors could move it by the light time of the periastron.
func (s *Continuous) Delay(component int) float64 {
	sigma, size, atEdge := s.peak(func(at path.Point) float64 { return s.At(component, at.Sigma) }, 32)
	if atEdge {
		return math.NaN()
	}
	t, blur := s.orbit.At(s.orbit.Fold(sigma)).T, s.orbit.Periastron()
	for _, beside := range []float64{t - blur, t + blur} {
		if size-math.Abs(s.AtTime(beside)[component]) < s.ErrAt(component, sigma) {
			return math.NaN()
		}
	}
	return t
}

// varies reports whether a component changes along the orbit by much more than its error.
func (s *Continuous) varies(component int) bool {
	least, most, err := math.Inf(1), 0.0, 0.0
	for _, i := range s.nodes {
		size := math.Abs(s.values[component][i])
		least, most, err = min(least, size), max(most, size), max(err, s.err[component][i])
	}
	const margin = 20
	return most-least > margin*err
}

// largest is the greatest |f| along the orbit. Near the top the value changes
// as the square of the distance, so a few steps find it to six digits.
func (s *Continuous) largest(f func(at path.Point) float64) float64 {
	_, size, _ := s.peak(f, 10)
	return size
}

// peak finds the node at which |f| is greatest, passing over NaN, and closes in
// on the top by so many steps. atEdge says that the mesh ends at that node, as on a circle.
func (s *Continuous) peak(f func(at path.Point) float64, steps int) (sigma, size float64, atEdge bool) {
	top, n := 0, len(s.nodes)
	size = math.NaN()
	for k, i := range s.nodes {
		if here := math.Abs(f(s.points[i].Point)); here > size || math.IsNaN(size) {
			top, size = k, here
		}
	}
	node := func(k int) float64 { // counts on into the neighbouring periods
		return s.points[s.nodes[(k+n)%n]].Sigma + 2*math.Pi*math.Floor(float64(k)/float64(n))
	}
	if n == 1 || (top == 0 || top == n-1) && !s.mesh.Periodic() {
		return node(top), size, true
	}
	between := func(sigma float64) float64 { return math.Abs(f(s.orbit.At(sigma))) }
	sigma = maximize(between, node(top-1), node(top+1), steps)
	if refined := between(sigma); refined > size {
		return sigma, refined, false
	}
	return node(top), size, false
}

// maximize is a golden-section search, for a function with one peak in [lo, hi].
func maximize(f func(float64) float64, lo, hi float64, steps int) float64 {
	left, right := hi-(hi-lo)/math.Phi, lo+(hi-lo)/math.Phi
	fLeft, fRight := f(left), f(right)
	for range steps {
		if fLeft > fRight {
			hi, right, fRight = right, left, fLeft
			left = hi - (hi-lo)/math.Phi
			fLeft = f(left)
		} else {
			lo, left, fLeft = left, right, fRight
			right = lo + (hi-lo)/math.Phi
			fRight = f(right)
		}
	}
	return (lo + hi) / 2
}
