package wavetable

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

const runAgain = "an earlier release made these results, and kept the waves only at its samples; repeat the run with this one"

var errFewSamples = errors.New("the samples are too few to join: " + runAgain)

// A station is a sample's place on the orbit, and its row.
type station struct {
	sigma float64
	row   int
}

// fromSamples gives a source the modes of the table waveform, which is all that results without
// amplitudes have. It holds no errors, so those come from the summary.
func fromSamples(s waves.Source, o path.Path, summary schemas.SummaryRow, files Files) (waves.Source, error) {
	waveform, errRows := decode(files, schemas.Waveform)
	line, errLine := decode(files, schemas.Worldline)
	if err := cmp.Or(errRows, errLine); err != nil {
		return s, err
	}
	var stations []station
	for i, p := range rows.Points(o, line) {
		if p.Sample {
			stations = append(stations, station{p.Sigma, i})
		}
	}
	samples, steady := len(stations), o.Traits().Steady
	if s.Remedy = runAgain; !steady {
		if stations, s.Clock = arrange(stations, s.Clock); stations == nil {
			return s, errFewSamples
		}
	}
	var loudest float64
	for _, row := range waveform {
		loudest = max(loudest, cmplx.Abs(cmp.Or(row.H, row.U)))
	}
	sigma := make([]float64, len(stations))
	for i, at := range stations {
		sigma[i] = at.sigma
	}
	for k, mode := range byMode(waveform, func(r *schemas.WaveformRow) schemas.Mode { return r.Mode }) {
		if len(mode) != samples {
			return s, errors.New("the tables waveform and worldline are not of one run")
		}
		values, size := make([]complex128, len(stations)), 0.0
		for i, at := range stations {
			values[i] = field.WaveFactor(s.Field, k) * mode[at.row].U * cmplx.Rect(1, float64(k.M)*line[at.row].Phi)
			size = max(size, cmplx.Abs(values[i]))
		}
		s.LMax = max(s.LMax, k.L)
		if err := loudest * solverError(summary, size/loudest); steady {
			s.Amplitudes = append(s.Amplitudes, waves.Constant(k, values[0], err))
		} else if size > 0 {
			a := waves.Sampled(k, sigma, values, err)
			if s.Amplitudes = append(s.Amplitudes, a); !(a.Err < 1e-2*loudest) {
				return s, errFewSamples
			}
		}
	}
	return s, nil
}

// solverError is the error of a mode, given its size. Both are shares of the loudest mode. The solver
// held the fluxes to the tolerance, and a flux is a square, so a faint mode has the larger error.
// The factors cover what the solver's two resolutions show in runs that keep them.
func solverError(s schemas.SummaryRow, size float64) float64 {
	tol := min(s.Tol, lightcone.Loosest)
	if s.LimitedBy == "discretization" || s.LimitedBy == "rounding" {
		tol = max(tol, min(s.Error, lightcone.Loosest))
	}
	return 10*tol + min(math.Sqrt(tol)/10, tol/(30*size))
}

// arrange orders the samples, and returns the clock of the stretch that they can be joined on.
// That is the whole of a periodic orbit if they go round it with no wide gap. Otherwise it leaves
// out the samples at each end that have too few beyond them. There are no stations if none is left.
func arrange(stations []station, c waves.Clock) ([]station, waves.Clock) {
	const half, widestGap = waves.LeastSamples / 2, 0.5
	if period := c.To - c.From; c.Repeats {
		var around []station
		for _, at := range stations {
			for turn := -1.0; turn <= 1; turn++ {
				around = append(around, station{math.Remainder(at.sigma, period) + turn*period, at.row})
			}
		}
		around = distinct(around)
		gap := 0.0
		for i := 1; i < len(around); i++ {
			gap = max(gap, around[i].sigma-around[i-1].sigma)
		}
		if gap < widestGap {
			return around, c
		}
	}
	if stations = distinct(stations); len(stations) <= waves.LeastSamples {
		return nil, c
	}
	c.From, c.To, c.Repeats = stations[half-1].sigma, stations[len(stations)-half].sigma, false
	return stations, c
}

// distinct sorts stations, and drops each that is so near the one before that their errors would spoil the slope.
func distinct(stations []station) (kept []station) {
	slices.SortFunc(stations, func(a, b station) int { return cmp.Compare(a.sigma, b.sigma) })
	for _, at := range stations {
		if len(kept) == 0 || at.sigma > kept[len(kept)-1].sigma+1e-4 {
			kept = append(kept, at)
		}
	}
	return kept
}
