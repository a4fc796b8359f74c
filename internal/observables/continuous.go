package observables

import (
	"math"

	"github.com/selfforce/selfforce/internal/geodesic"
	"github.com/selfforce/selfforce/internal/multipole"
	"github.com/selfforce/selfforce/internal/worldline"
)

// Continuous is the force as a function along the orbit, whatever the samples were.
type Continuous struct {
	orbit       *geodesic.Orbit
	points      []worldline.Point
	mesh        worldline.Mesh
	values, err [3][]float64
}

// NewContinuous takes the force and its error at every point of the world line.
func NewContinuous(o *geodesic.Orbit, points []worldline.Point, force, err []multipole.Force) *Continuous {
	s := &Continuous{orbit: o, points: points, mesh: worldline.NewMesh(points)}
	for i := range points {
		for c := range 3 {
			s.values[c] = append(s.values[c], force[i][c])
			s.err[c] = append(s.err[c], err[i][c])
		}
	}
	return s
}

// At is one component at the anomaly χ. It is NaN where the force was not computed.
func (s *Continuous) At(component int, chi float64) float64 {
	return s.mesh.At(s.values[component], chi)
}

// Losses returns the mean rates at which the force takes energy and angular
// momentum, ⟨F_t f/E⟩ and −⟨F_φ f/E⟩, which the fluxes must carry away. They
// are NaN unless the force covers a period.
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

// Delay is the time from periastron to the peak of a component's size. It is
// NaN on a circle, if the peak does not stand well clear of the errors, or if
// it lies beyond what was computed.
func (s *Continuous) Delay(component int) float64 {
	top, least, err := -1, math.Inf(1), 0.0
	for i, p := range s.points {
		if size := math.Abs(s.values[component][i]); p.Mesh {
			if top < 0 || size > math.Abs(s.values[component][top]) {
				top = i
			}
			least, err = min(least, size), max(err, s.err[component][i])
		}
	}
	atEdge := top == len(s.points)-1 || s.points[top].Mirror == len(s.points)-1
	if math.Abs(s.values[component][top])-least < 100*err || atEdge && !s.mesh.Periodic() || s.orbit.Circular() {
		return math.NaN()
	}
	around := s.mesh.Around(s.points[top].Chi, 2) // the peak's node is the third, away from an edge
	lo, hi := s.points[top].Chi, s.points[top].Chi
	for _, i := range around {
		chi := s.points[top].Chi + math.Remainder(s.points[i].Chi-s.points[top].Chi, 2*math.Pi)
		lo, hi = min(lo, chi), max(hi, chi)
	}
	chi := maximize(func(chi float64) float64 { return math.Abs(s.At(component, chi)) }, lo, hi)
	return s.orbit.AtChi(math.Remainder(chi, 2*math.Pi)).T
}

// maximize is a golden-section search, for a function with one peak in [lo, hi].
func maximize(f func(float64) float64, lo, hi float64) float64 {
	for range 50 {
		step := (hi - lo) / math.Phi
		if f(hi-step) > f(lo+step) {
			hi = lo + step
		} else {
			lo = hi - step
		}
	}
	return (lo + hi) / 2
}
