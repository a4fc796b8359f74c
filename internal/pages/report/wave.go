package report

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/wavetable"
	"github.com/selfforce/selfforce/schemas"
)

// readWaves reads the waves as a function of time. Where that cannot be had, as from
// an earlier release's run with few samples, it reads the samples.
func (r *Run) readWaves(in stage.Inputs) error {
	files, err := in.Files(wavetable.Needs(in.Has)...)
	if err != nil {
		return err
	}
	if signal, err := wavetable.Open(files); err == nil {
		r.waves = signal
		return nil
	}
	return stage.Into(&r.sampled, in, schemas.Waveform)
}

func (r *Run) hasWaves() bool { return r.waves != nil || r.sampled != nil }

// A wave is a sum of modes at null infinity.
type wave struct {
	*Run
	of    func(waves.Signal) func(t float64) complex128 // gives it at any retarded time
	share func(schemas.WaveformRow) complex128          // what a row of the samples adds to it
}

// modeWave is one mode of a charge.
func (r *Run) modeWave(mode schemas.Mode) wave {
	return wave{r, func(s waves.Signal) func(float64) complex128 {
		values := make([]waves.Value, waves.Count(s.Facts().LMax))
		return func(t float64) complex128 {
			s.Modes(t, values)
			return values[waves.Index(int(mode.L), int(mode.M))].Mode
		}
	}, func(row schemas.WaveformRow) complex128 {
		if row.Mode != mode {
			return 0
		}
		return row.U
	}}
}

// An emission is the value of a wave at a retarded time.
type emission struct {
	t     float64
	value complex128
}

// A signal is a wave along a stretch of the orbit.
type signal struct {
	emissions []emission
	joined    bool // they are close enough to draw as a line
}

// during is the wave in a view, for no more turns than a drawing can tell apart.
func (w wave) during(v View) signal {
	const steps = 300
	o := w.Path
	if turns := v.portrait.turns; turns != nil {
		return w.along(turns())
	}
	first, last := v.Track[0], v.Track[len(v.Track)-1]
	if middle, half := (first.Phi+last.Phi)/2, mostTurns*math.Pi; last.Phi-middle > half {
		first, last = o.AtPhi(middle-half), o.AtPhi(middle+half)
	}
	return w.along(track(o, first.T, last.T, steps))
}

// along is the wave on the light cones of a track, as far as it is known.
func (w wave) along(track []path.Point) signal {
	if w.waves == nil {
		return w.atSamples()
	}
	s, at, facts := signal{joined: true}, w.of(w.waves), w.waves.Facts()
	for _, p := range track {
		if t := p.T - path.Tortoise(p.R); t >= facts.First && t <= facts.Last {
			s.emissions = append(s.emissions, emission{t, at(t)})
		}
	}
	return s
}

func (w wave) atSamples() (s signal) {
	sums := map[float64]complex128{}
	for _, row := range w.sampled {
		sums[row.RetardedTime] += w.share(row)
	}
	for _, t := range thin(slices.SortedFunc(maps.Keys(sums), cmp.Compare), 300) {
		s.emissions = append(s.emissions, emission{t, sums[t]})
	}
	return s
}

// earliest is the wave at the first time that it is known.
func (w wave) earliest() complex128 {
	if w.waves == nil {
		return w.atSamples().emissions[0].value
	}
	return w.of(w.waves)(w.waves.Facts().First)
}

// series is a real part of the signal against retarded time, in the i-th style.
func (s signal) series(label string, i int, part func(complex128) float64) figure.Series {
	style := figure.Points(i)
	if s.joined {
		style = figure.Line(i)
	}
	return figure.Curve(label, style, s.emissions, func(e emission) (x, y float64) { return e.t, part(e.value) })
}
