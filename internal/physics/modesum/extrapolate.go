package modesum

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Extrapolated is Integrate, with the omitted multipoles added as a geometric series if that lowers the error.
func (s *Solution) Extrapolated(w Weights) Integral {
	x, lmax := s.Integrate(w), len(s.Modes[0])-1
	if lmax < 2*len(lastTerms{}) || s.Grid || s.FitTerms > 0 {
		return x
	}
	var terms, changes lastTerms
	var doubt float64
	for i, p := range s.Points {
		for n, remainder := range s.Sums[i].Remainders[lmax+1-len(terms):] {
			terms[n] += w.Dot(i, s.Field.Observe(remainder, p.State))
			changes[n] += w.Dot(i, s.Sums[i].evidence.changes[lmax+1-len(terms)+n])
		}
		doubt += w.Dot(i, s.Sums[i].evidence.doubt)
	}
	if rest, err := terms.extrapolate(); err+math.Abs(doubt) < x.Tail {
		x.Value, x.Tail = x.Value+rest, err+math.Abs(doubt)
	}
	// The solver's error in the last terms passes for a tail, and more multipoles would not lower it.
	if q := IntegralDecay(s.Orbit); s.judge.conceded[lmax] == 0 {
		noise := min(x.Tail, floats.Norm(changes[:], math.Inf(1))/2*tailMargin*q/((1-q)*(1-q)))
		x.Tail, x.Discretization = x.Tail-noise, x.Discretization+noise
	}
	return x
}

// lastTerms are the last terms of a series, by rising ℓ.
type lastTerms [5]float64

// extrapolate sums the terms that would follow, if each were the same share q of the one before as the last is.
// Its error is infinite unless they have one sign, and fall.
//
// This is Aitken's method. Done at each ℓ in turn, it gives a new series, which converges about as fast as the
// old one but is far smaller. The error is judged by the terms of that: by three, since they vanish where q turns.
func (t lastTerms) extrapolate() (rest, err float64) {
	var q, step float64
	for n := 1; n < len(t); n++ {
		if q = t[n] / t[n-1]; !(q > 0 && q < 0.95) {
			return 0, math.Inf(1)
		}
		before := rest
		if rest = t[n] * q / (1 - q); n > 1 {
			step = max(q*step, math.Abs(t[n]+rest-before))
		}
	}
	slower := (1 + 3*q) / 4 // since q may still be rising
	return rest, max(tailMargin*step*slower/(1-slower), math.Abs(rest)/30)
}
