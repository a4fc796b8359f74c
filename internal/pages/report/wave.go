package report

import (
	"cmp"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// A wave is a field at null infinity, on the light cones of the samples. It is the
// sum over m of amplitudes times exp(−imφ), where φ is the particle's azimuth. The
// amplitudes are periodic on a bound orbit, and change slowly enough to be interpolated.
type wave struct {
	*Run
	amplitudes map[int32][]complex128 // by m, and then by sample
}

func (r *Run) newWave() wave { return wave{r, map[int32][]complex128{}} }

// add adds the value of a harmonic m at a sample.
func (w wave) add(m, sample int32, value complex128) {
	if w.amplitudes[m] == nil {
		w.amplitudes[m] = make([]complex128, len(w.samples()))
	}
	w.amplitudes[m][sample] += value
}

// modeWave is one mode of the master field.
func (r *Run) modeWave(mode schemas.Mode) wave {
	w := r.newWave()
	for _, row := range r.Waveform {
		if row.Mode == mode {
			w.add(mode.M, row.Sample, row.U*cmplx.Rect(1, float64(mode.M)*r.Line[row.Sample].Phi))
		}
	}
	return w
}

// A station is a sample and its row.
type station struct {
	path.Point
	row int
}

// samples lists the samples in the order of their rows.
func (r *Run) samples() (all []station) {
	for i := 0; i < len(r.points) && r.points[i].Sample; i++ {
		all = append(all, station{r.points[i].Point, i})
	}
	return all
}

// stations lists the samples in order of time. Unless a window was asked for,
// those of a bound orbit are moved to the period about periastron.
func (r *Run) stations() []station {
	o, all := r.Path.Traits(), r.samples()
	if o.Period > 0 && r.Window == nil {
		for i := range all {
			at := &all[i]
			periods := math.Ceil(at.T/o.Period - 0.5 - 1e-12)
			at.T, at.Phi = at.T-periods*o.Period, at.Phi-periods*o.Angle
		}
	}
	slices.SortFunc(all, func(a, b station) int { return cmp.Compare(r.progress(a.Point), r.progress(b.Point)) })
	const same = 1e-9 // closer than this, rounding would spoil the slope between two samples
	return slices.CompactFunc(all, func(a, b station) bool { return math.Abs(r.progress(a.Point)-r.progress(b.Point)) < same })
}

// progress is the variable in which amplitudes are smooth: φ, and along the legs of a scattering orbit ln r.
func (r *Run) progress(at path.Point) float64 {
	if r.Path.Traits().Repeats() {
		return at.Phi
	}
	return at.Phi + at.Sigma
}

// An emission is the value of a wave on the light cone of a point of the orbit.
type emission struct {
	at    path.Point
	value complex128
}

// A signal is a wave along a stretch of the orbit.
type signal struct {
	emissions []emission
	joined    bool // they are close enough to draw as a line
}

// during is the wave in a view, as far as the samples reach.
func (w wave) during(v View) signal {
	const steps = 300
	o := w.Path
	if v.Track == nil {
		var twoTurns []path.Point
		for k := range steps + 1 {
			twoTurns = append(twoTurns, o.AtPhi(4*math.Pi*float64(k)/steps))
		}
		return signal{w.sum(twoTurns, func(amplitudes []complex128) func(int) complex128 {
			return func(int) complex128 { return amplitudes[0] }
		}), true}
	}
	return w.along(track(o, v.Track[0].T, v.Track[len(v.Track)-1].T, steps))
}

// along interpolates the wave at those points of a track that lie among the samples.
// If the samples do not resolve it, or there are too many turns to draw, it gives the samples.
func (w wave) along(track []path.Point) signal {
	const leastSamples = 24
	stations := w.stations()
	var x []float64
	for _, at := range stations {
		x = append(x, w.progress(at.Point))
	}
	track = slices.DeleteFunc(slices.Clone(track), func(at path.Point) bool {
		return !(w.progress(at) >= x[0] && w.progress(at) <= x[len(x)-1])
	})
	if len(x) < leastSamples || len(track) < leastSamples || track[len(track)-1].Phi-track[0].Phi > 2*math.Pi*mostTurns {
		return w.atSamples()
	}
	from, to := w.progress(track[0]), w.progress(track[len(track)-1])
	for i := 1; i < len(x); i++ {
		if x[i] > from && x[i-1] < to && x[i]-x[i-1] > (to-from)/leastSamples {
			return w.atSamples()
		}
	}
	return signal{w.sum(track, func(amplitudes []complex128) func(int) complex128 {
		re, im := make([]float64, len(x)), make([]float64, len(x))
		for i, at := range stations {
			re[i], im[i] = real(amplitudes[at.row]), imag(amplitudes[at.row])
		}
		var realPart, imagPart interp.AkimaSpline
		_, _ = realPart.Fit(x, re), imagPart.Fit(x, im) // these never fail
		return func(i int) complex128 {
			return complex(realPart.Predict(w.progress(track[i])), imagPart.Predict(w.progress(track[i])))
		}
	}), true}
}

func (w wave) atSamples() signal {
	stations := thin(w.stations(), 300)
	var track []path.Point
	for _, at := range stations {
		track = append(track, at.Point)
	}
	return signal{emissions: w.sum(track, func(amplitudes []complex128) func(int) complex128 {
		return func(i int) complex128 { return amplitudes[stations[i].row] }
	})}
}

// sum adds up the harmonics on a track. carry takes one's amplitudes from the samples to the points of the track.
func (w wave) sum(track []path.Point, carry func(amplitudes []complex128) func(point int) complex128) []emission {
	all := make([]emission, len(track))
	for _, m := range slices.Sorted(maps.Keys(w.amplitudes)) {
		amplitude := carry(w.amplitudes[m])
		for i, at := range track {
			all[i] = emission{at, all[i].value + amplitude(i)*cmplx.Rect(1, -float64(m)*at.Phi)}
		}
	}
	return all
}

func retardedTime(at path.Point) float64 { return at.T - path.Tortoise(at.R) }

// series is a real part of the signal against retarded time, in the i-th style.
func (s signal) series(label string, i int, part func(complex128) float64) figure.Series {
	style := figure.Points(i)
	if s.joined {
		style = figure.Line(i)
	}
	return figure.Curve(label, style, s.emissions, func(e emission) (x, y float64) { return retardedTime(e.at), part(e.value) })
}
