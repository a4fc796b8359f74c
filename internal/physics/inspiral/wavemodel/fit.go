package wavemodel

import (
	"cmp"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// A Spectrum is one mode of a geodesic: Σ_n A_n exp(−i (m Ω_φ + n Ω_r) t), from n = First on.
type Spectrum struct {
	multipole.Mode
	First      int
	Amplitudes []complex128
}

// A Solver returns the modes m ≥ 0 of a geodesic, and the sum of their errors and of
// what it left out. That should be no more than tol times the strongest amplitude.
type Solver func(o *geodesic.Orbit, tol float64) (modes []Spectrum, err float64, failure error)

// The shares of the tolerance: for the fit's estimate of its error, which is doubled for the rim of the
// cell; for the coefficients that are dropped from the patch, and from the layout; and for a geodesic.
const fitShare, dropShare, layoutShare, geodesicShare = 0.35, 0.08, 0.05, 0.01

// A fitter makes one patch.
type fitter struct {
	field field.Field
	solve Solver
	tol   float64
	gains map[multipole.Mode]float64
	Patch
}

// Fit interpolates the waves on a cell, to the error tol if it can. It tells how many geodesics it has solved.
func Fit(f field.Field, cell orbitfit.Cell, tol float64, solve Solver, tell func(geodesics int)) (Patch, error) {
	x := &fitter{field: f, solve: solve, tol: tol, gains: map[multipole.Mode]float64{}, Patch: Patch{Peak: math.Inf(1)}}
	// The most eccentric corners have the most modes and harmonics.
	var first []series
	for _, at := range append(cell.Checks(), cell.At(-1, 1), cell.At(1, 1)) {
		s, err := x.series(at)
		if err != nil {
			return Patch{}, err
		}
		first, x.Peak = append(first, s), min(x.Peak, s.peak)
		tell(len(first))
	}
	x.layOut(first)
	var checks []orbitfit.Sample
	for _, s := range first[:len(cell.Checks())] {
		checks = append(checks, x.sample(s))
	}
	fit, solved := orbitfit.NewFit(cell, x.norm(), checks), len(first)
	for nodes := fit.Next(fitShare * tol); nodes != nil; nodes = fit.Next(fitShare * tol) {
		for _, node := range nodes {
			s, err := x.series(cell.Elements(node))
			if err != nil {
				return Patch{}, err
			}
			fit.Add(node, x.sample(s))
			solved++
			tell(solved)
		}
	}
	x.Patch.Patch = fit.Patch()
	x.Err = (2*x.Err + x.dropSmallest()) / (1 - taylorShare - trimShare)
	return x.Patch, nil
}

func (x *fitter) gain(k multipole.Mode) float64 {
	if x.gains[k] == 0 {
		x.gains[k] = gain(x.field, k)
	}
	return x.gains[k]
}

// A series holds the c_k of one geodesic's modes, from k = −len/2 on.
type series struct {
	modes     map[multipole.Mode][]complex128
	order     []multipole.Mode
	peak, err float64
}

// series solves a geodesic, and samples its modes ever more finely in χ until their last harmonics do not matter.
func (x *fitter) series(at [2]float64) (s series, err error) {
	o, err := geodesic.New(at[0], at[1])
	if err != nil {
		return s, err
	}
	spectra, solverErr, err := x.solve(o, geodesicShare*x.tol)
	if err != nil {
		return s, err
	}
	const fewest, most = 32, 1 << 14
	for count := fewest; ; count *= 2 {
		var rest float64
		if s, rest = x.transform(o, spectra, count); rest <= layoutShare/2*x.tol*s.peak || count == most {
			loudest := slices.MaxFunc(s.order, func(a, b multipole.Mode) int { return cmp.Compare(x.gain(a), x.gain(b)) })
			s.err = x.gain(loudest)*solverErr/fading(x.field, o.P) + rest/2
			return s, nil
		}
	}
}

// transform finds the series from so many samples, and the size of its last quarter of harmonics.
//
// The peak of a charge's waves is that of its loudest mode. That of the strain is half the
// root mean square over the sky of the modes' peaks, as it is for one orbit.
func (x *fitter) transform(o *geodesic.Orbit, spectra []Spectrum, count int) (s series, rest float64) {
	radial, lead := make([]float64, count), make([]float64, count)
	turns, samples := make([]complex128, count), make([]complex128, count)
	for j := range count {
		p := o.At(2 * math.Pi * float64(j) / float64(count))
		radial[j], lead[j] = 2*math.Pi*p.T/o.Period, p.Phi-o.Angle*p.T/o.Period
		turns[j] = cmplx.Rect(1, -radial[j])
	}
	s.modes = map[multipole.Mode][]complex128{}
	fft, scale := fourier.NewCmplxFFT(count), 1/fading(x.field, o.P)
	for _, mode := range spectra {
		clear(samples)
		for _, a := range slices.Backward(mode.Amplitudes) {
			for j, turn := range turns {
				samples[j] = samples[j]*turn + a
			}
		}
		peak := 0.0
		for j := range samples {
			peak = max(peak, scale*size(samples[j]))
			samples[j] *= cmplx.Rect(scale/float64(count), float64(mode.M)*lead[j]-float64(mode.First)*radial[j])
		}
		c := fft.Coefficients(nil, samples)
		for _, z := range c[3*count/8 : 5*count/8] {
			rest += x.gain(mode.Mode) * size(z)
		}
		s.modes[mode.Mode], s.order = slices.Concat(c[count/2:], c[:count/2]), append(s.order, mode.Mode)
		if field.HasStrain(x.field) {
			s.peak = math.Hypot(s.peak, peak/math.Sqrt(8*math.Pi))
		} else {
			s.peak = max(s.peak, peak)
		}
	}
	return s, rest
}

func size(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

// trim returns the part of c that is left when each end has lost as much as adds up to allowed.
func trim(c []complex128, allowed float64) (from, to int) {
	for lost := 0.0; from < len(c); from++ {
		if lost += size(c[from]); lost > allowed {
			break
		}
	}
	to = len(c)
	for lost := 0.0; to > from; to-- {
		if lost += size(c[to-1]); lost > allowed {
			break
		}
	}
	return from, to
}

// layOut gives a band to the coefficients that matter on any of these geodesics.
func (x *fitter) layOut(geodesics []series) {
	spans := map[multipole.Mode][2]int{}
	for _, s := range geodesics {
		for k, c := range s.modes {
			if from, to := trim(c, layoutShare*x.tol*x.Peak/(2*x.gain(k)*float64(len(s.modes)))); from < to {
				first, last := from-len(c)/2-1, to-len(c)/2
				if span, ok := spans[k]; ok {
					first, last = min(first, span[0]), max(last, span[1])
				}
				spans[k] = [2]int{first, last}
			}
		}
	}
	for _, k := range slices.SortedFunc(maps.Keys(spans), func(a, b multipole.Mode) int { return cmp.Or(a.L-b.L, a.M-b.M) }) {
		x.Layout = x.Layout.With(k, spans[k][0], spans[k][1])
	}
}

// sample puts a series into the layout. What has no place there is an error.
func (x *fitter) sample(s series) orbitfit.Sample {
	values, lost := make([]float64, x.Layout.Size()), s.err
	for _, k := range s.order {
		var band Band
		if i := slices.IndexFunc(x.Layout, func(b Band) bool { return b.Mode == k }); i >= 0 {
			band = x.Layout[i]
		}
		for j, z := range s.modes[k] {
			if n := j - len(s.modes[k])/2 - band.First; n >= 0 && n < band.Count {
				values[band.At+2*n], values[band.At+2*n+1] = real(z), imag(z)
			} else {
				lost += x.gain(k) * size(z)
			}
		}
	}
	return orbitfit.Sample{Values: values, Err: lost / x.Peak}
}

// norm is the largest sum over the modes of their gains times their changes, at any χ, as a share of the peak.
func (x *fitter) norm() orbitfit.Norm {
	count := 32
	for _, band := range x.Layout {
		for count < 2*band.Count {
			count *= 2
		}
	}
	fft, samples, sums := fourier.NewCmplxFFT(count), make([]complex128, count), make([]float64, count)
	return func(_ orbitfit.Cell, _ [2]float64, change, _ []float64) float64 {
		clear(sums)
		for _, band := range x.Layout {
			clear(samples)
			for n := range band.Count {
				samples[n] = complex(change[band.At+2*n], change[band.At+2*n+1])
			}
			gain := x.gain(band.Mode)
			for j, z := range fft.Sequence(samples, samples) {
				sums[j] += gain * size(z)
			}
		}
		return floats.Max(sums) / x.Peak
	}
}

// dropSmallest sets the least coefficients of the patch to 0, which are most of them. It returns the error that this adds.
func (x *fitter) dropSmallest() (lost float64) {
	each := func(visit func(c []float64, share float64)) {
		for _, band := range x.Layout {
			gain := x.gain(band.Mode) / x.Peak
			for _, term := range x.Terms {
				for c := range slices.Chunk(band.Of(term.Values), 2) {
					visit(c, gain*size(complex(c[0], c[1])))
				}
			}
		}
	}
	var shares []float64
	each(func(_ []float64, share float64) { shares = append(shares, share) })
	slices.Sort(shares)
	least, _ := slices.BinarySearch(floats.CumSum(make([]float64, len(shares)), shares), dropShare*x.tol)
	each(func(c []float64, share float64) {
		if share < shares[min(least, len(shares)-1)] {
			lost += share
			clear(c)
		}
	})
	return lost
}
