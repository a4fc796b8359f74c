package waves

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// A Source is what a run found at null infinity.
type Source struct {
	Field field.Field
	Clock Clock
	// Amplitudes holds the modes m ≥ 0 that were solved. The other sourced ones up to
	// LMax count as zero, and their likely size is their error.
	Amplitudes []Amplitude
	LMax       int
	// Omitted, if the solver gives it, bounds what each mode lacks, by Index.
	Omitted []float64
	// Decay is the factor by which the multipoles are expected to fall with each ℓ. The
	// factor that they show is taken instead, if it is larger.
	Decay float64
	// Rings says that the particle crosses the horizon.
	Rings bool
	// Remedy tells a user how to get times beyond the clock's.
	Remedy string
}

// A Clock labels the light cones of a world line by a parameter From ≤ σ ≤ To.
type Clock struct {
	// At returns the retarded time of a cone, which rises with σ, and the azimuth of its vertex.
	At       func(sigma float64) (t, phi float64)
	From, To float64
	// Kinks lists the rising σ between those at which the cones do not follow each other smoothly.
	Kinks []float64
	// Repeats says that the motion from To on is that from From on, turned about the axis.
	Repeats bool
	// Blur is the relative error of the time and the azimuth that have passed.
	Blur float64
}

// An Instant is one light cone.
type Instant struct{ Sigma, T, Phi float64 }

// An Amplitude is a mode times exp(imφ) of the cone's vertex. It changes only as fast
// as the particle's radius does, and is periodic if the clock repeats.
type Amplitude struct {
	multipole.Mode
	// At fills in its value at each instant.
	At func(instants []Instant, into []complex128)
	// Peak is its greatest size, and Err bounds its error at all times.
	Peak, Err float64
}

func (c Clock) instant(sigma float64) Instant {
	t, phi := c.At(sigma)
	return Instant{sigma, t, phi}
}

// find returns the instant of a time between two others, by the secant method.
func (c Clock) find(t float64, a, b Instant) Instant {
	from, to := a.Sigma, b.Sigma
	for i := 0; i < 40 && a.T != b.T && math.Abs(b.Sigma-a.Sigma) > 0x1p-50*math.Abs(b.Sigma); i++ {
		a, b = b, c.instant(min(to, max(from, b.Sigma+(t-b.T)*(b.Sigma-a.Sigma)/(b.T-a.T))))
	}
	if math.Abs(a.T-t) < math.Abs(b.T-t) {
		return a
	}
	return b
}
