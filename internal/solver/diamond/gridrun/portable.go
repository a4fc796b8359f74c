package gridrun

import "github.com/selfforce/selfforce/internal/solver/simd"

// PortableStep returns the DefaultStep of a processor with AVX-512, whatever
// this one has, so that machines which share out a survey choose the same.
func (r Run) PortableStep(lmax int) float64 {
	r.Slice, r.Advanced = nil, false
	r = r.coarsest(max(lmax, DefaultLMax+1))
	for {
		step := r.Step
		if r.Step = finer(step); !(r.portableSeconds()+r.Check().portableSeconds() <= budget) {
			return step
		}
	}
}

// portableSeconds estimates the paper's multipoles on a processor with AVX-512.
func (r Run) portableSeconds() (seconds float64) {
	for l := 1; l <= DefaultLMax+1; l++ {
		size := r.plan(l).Size()
		for _, part := range byParity(Modes(l)) {
			p := pace[r.Method.Sector(part[0]).Stencil]
			seconds += batches(len(part))*(size.Cells*p.empty[simd.AVX512]+size.Levels*p.crossed) + size.Knots*perKnot
		}
	}
	return seconds
}
