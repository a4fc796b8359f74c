package modesum

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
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
	further, doubt := s.furtherTerms(w, &terms, math.Abs(doubt))
	rest, err := terms.extrapolate()
	if plain := s.judge.omitted(terms[len(terms)-1], terms[len(terms)-2]); plain < err {
		rest, err = 0, plain
	}
	if err+doubt+further.Mesh < x.Tail {
		x = x.Plus(further)
		x.Value, x.Tail = x.Value+rest, err+doubt
	}
	// The solver's error in the last terms passes for a tail, and more multipoles would not lower it.
	// Terms that fall more slowly than by 3/4 are far above it, however much a series would magnify it.
	if q := min(0.75, IntegralDecay(s.Orbit)); s.judge.conceded[lmax] == 0 {
		noise := min(x.Tail, floats.Norm(changes[:], math.Inf(1))/2*tailMargin*q/((1-q)*(1-q)))
		x.Tail, x.Discretization = x.Tail-noise, x.Discretization+noise
	}
	return x
}

// furtherTerms goes on with the asymptotic series for the tail where the sum at each point stopped. On a fast passage
// its terms soon grow at each point, while their integrals still fall. It takes them from the last remainders, and
// returns what they add beyond ℓmax, with the doubt that is then left.
func (s *Solution) furtherTerms(w Weights, last *lastTerms, doubt float64) (x Integral, left float64) {
	mesh, lmax, kept := worldline.NewMesh(s.Orbit, s.Points), len(s.Modes[0])-1, len(s.Sums[0].D)
	var shares [][]float64 // by term, then by point
	for i, p := range s.Points {
		for n, d := range s.Terms.At(p.Point)[kept:] {
			if i == 0 {
				shares = append(shares, nil)
			}
			shares[n] = append(shares[n], w.Dot(i, s.Field.Observe(d, p.State)))
		}
	}
	for n, term := range shares {
		whole, beyond := floats.Sum(term), singular.ShapeTail(kept+n+1, lmax)
		// One integral may vanish by accident, so the one before it speaks too.
		next := 0.3*math.Abs(whole*beyond) + doubt/10
		if !(next < doubt) {
			break
		}
		x.Value, x.Mesh, doubt = x.Value+whole*beyond, x.Mesh+mesh.SumError(term)*math.Abs(beyond), next
		for k := range last {
			last[k] -= whole * singular.Shape(kept+n+1, lmax+1-len(last)+k)
		}
	}
	return x, doubt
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
