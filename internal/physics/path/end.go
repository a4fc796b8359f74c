package path

import "math"

// An End is what lies beyond one end of a path's span.
type End interface {
	// Lead is how far in σ beyond the end a field must start, to arrive with so many digits.
	Lead(digits float64) float64
	// Beyond continues an integral of the force past the end, given its stretches from there inwards.
	Beyond(stretches []Stretch) (rest, err float64)
	// Outflow does the same for the angular momentum that reaches infinity, given the outermost
	// stretch. OutflowError is its error, given the whole that leaves.
	Outflow(outer Stretch) float64
	OutflowError(whole float64) float64
	// Torque is the F_φ of an echo whose force is of size 1/r², on the way to this end.
	Torque(r float64) float64
}

// A Stretch is a part of an integral along a path, and its width in σ.
type Stretch struct{ Sum, Width float64 }

// closed is an end beyond which nothing is added to an integral.
type closed struct{}

func (closed) Torque(r float64) float64             { return 1 / r }
func (closed) Lead(float64) float64                 { return 0 }
func (closed) Beyond([]Stretch) (rest, err float64) { return 0, 0 }
func (closed) Outflow(Stretch) float64              { return 0 }
func (closed) OutflowError(float64) float64         { return 0 }

// Periodic is an end that joins the other one. Nothing lies beyond it, and a field repeats itself.
type Periodic struct{ closed }

// Horizon is a last end at which r falls smoothly through 2, at the advanced time V = t + r* and the
// azimuth Phi. The time t is infinite there, so nothing asks for the Rates at To itself.
type Horizon struct {
	closed
	V, Phi float64
	// Ringing is for how long the waves are followed after that.
	Ringing float64
}

// Infinity is an end beyond which the particle coasts, with the given speed and impact
// parameter. The span ends at Radius, and from there on r grows as exp|σ|.
type Infinity struct{ Radius, Speed, Impact float64 }

// Lead allows for a start from the field of a frozen particle. At a radius R that is wrong
// by about 1.5 b/R, and by no less than 30/R, as measured. The error never reaches the particle
// as a wave, but it shrinks into a layer at null infinity that no polynomials resolve, and so
// lingers. The start must therefore be as many powers of ten beyond that length as digits are wanted.
func (e Infinity) Lead(digits float64) float64 {
	return max(3, digits*math.Ln10-math.Log(e.Radius/max(30, 1.5*e.Impact)))
}

// Beyond has a force that falls as 1/r³, but is not along the radius, so F_φ falls only as 1/r².
// What is left of an integral is therefore A exp(−|σ|) + B exp(−2|σ|), and two stretches
// give A and B. The error is what leaving out B would change.
func (Infinity) Beyond(stretches []Stretch) (rest, err float64) {
	outer, inner := stretches[0], stretches[1]
	near, far := math.Exp(outer.Width), math.Exp(outer.Width+inner.Width)
	b := ((outer.Sum+inner.Sum)/(far-1) - outer.Sum/(near-1)) / (far - near)
	return outer.Sum/(near-1) - b*near, math.Abs(b * near)
}

// Torque falls as fast as the force: a particle that does not return leaves the echoes behind, and its force turns along the radius.
func (Infinity) Torque(r float64) float64 { return 1 / (r * r) }

// Outflow is a geometric series. Far out the field at infinity stays finite, so J
// leaves at a rate that falls only as exp(−|σ|).
func (Infinity) Outflow(outer Stretch) float64 { return outer.Sum / math.Expm1(outer.Width) }

// OutflowError has that two such ends hold a share of about 1/(r v²) + b/r, and
// that the series is good to that share of itself.
func (e Infinity) OutflowError(whole float64) float64 {
	share := (e.Impact + 1/(e.Speed*e.Speed)) / e.Radius
	return math.Abs(whole) * math.Log(e.Radius) * share * share / 2
}
