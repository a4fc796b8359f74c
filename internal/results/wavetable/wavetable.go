// Package wavetable rebuilds the waves at infinity from the tables of a run.
package wavetable

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// Files holds the files of some tables, by the tables' names.
type Files map[string][]byte

// Needs lists the tables that Open reads, of results that have those for which has is true.
func Needs(has func(table string) bool) []string {
	if has(schemas.InspiralSummary.Name) {
		return modelrows.WaveTables
	}
	for _, name := range []string{schemas.Amplitudes.Name, schemas.Harmonics.Name} {
		if has(name) {
			return []string{schemas.Summary.Name, name}
		}
	}
	return []string{schemas.Summary.Name, schemas.Waveform.Name, schemas.Worldline.Name}
}

// Open returns the waves of a command's results. Its errors are for the user.
func Open(files Files) (waves.Signal, error) {
	if files[schemas.InspiralSummary.Name] != nil {
		var in stage.Inputs
		for name, data := range files {
			in = append(in, stage.Input{Table: name, Load: func() ([]byte, error) { return data, nil }})
		}
		return modelrows.Waves(context.Background(), in)
	}
	summaries, err := decode(files, schemas.Summary)
	if err != nil || len(summaries) != 1 {
		return nil, cmp.Or(err, errors.New("there is no summary of one orbit: give the results of a whole run"))
	}
	summary := summaries[0]
	f, errField := catalog.Named(summary.Field)
	o, _, errOrbit := rows.Path(summary.OrbitRow)
	if err := cmp.Or(errField, errOrbit); err != nil {
		return nil, err
	}
	s := NewSource(f, o, int(summary.LMax))
	switch {
	case files[schemas.Amplitudes.Name] != nil:
		var rows []schemas.AmplitudeRow
		rows, err = decode(files, schemas.Amplitudes)
		s = FromAmplitudes(s, rows)
	case files[schemas.Harmonics.Name] != nil:
		var table []schemas.HarmonicRow
		table, err = decode(files, schemas.Harmonics)
		s = FromHarmonics(s, table)
	case files[schemas.Waveform.Name] != nil:
		s, err = fromSamples(s, o, summary, files)
	default:
		err = errors.New("this run kept no waveform: run again with --want waves, by the default method")
	}
	if err != nil {
		return nil, err
	}
	return waves.New(s)
}

// decode is nil if there is no such table.
func decode[R any](files Files, t *table.Table[R]) ([]R, error) {
	if files[t.Name] == nil {
		return nil, nil
	}
	return t.Decode(files[t.Name])
}

// NewSource describes the waves of a field on a path, and has no amplitudes yet.
func NewSource(f field.Field, o path.Path, lmax int) waves.Source {
	traits, at := o.Traits(), o.At
	if traits.Steady {
		at = o.AtPhi
	}
	s := waves.Source{
		Field: f, LMax: lmax, Decay: Decay(o),
		Clock: waves.Clock{From: traits.From, To: traits.To, Repeats: traits.Repeats(), Blur: traits.Blur.Clock, At: func(sigma float64) (t, phi float64) {
			p := at(sigma)
			return p.T - path.Tortoise(p.R), p.Phi
		}},
		Remedy: "the particle was followed no further, so run again with a --window that reaches further",
	}
	if traits.WavesOnly() {
		s.Clock.At = func(sigma float64) (t, phi float64) { return lightcone.Cone(o, sigma) }
		s.Clock.Kinks, s.Clock.To, s.Rings = []float64{traits.To}, lightcone.LastCone(traits), true
	}
	return s
}

// Decay is the factor by which the waves fall with each ℓ. It is the root of that of their
// energy, or that of the field of a particle in uniform motion if the path starts as one.
func Decay(o path.Path) float64 {
	v := o.Traits().Speed
	return max(math.Sqrt(modesum.Decay(o)), v/(1+math.Sqrt(1-v*v)))
}

// FromAmplitudes gives a source the modes of the table amplitudes.
func FromAmplitudes(s waves.Source, rows []schemas.AmplitudeRow) waves.Source {
	for k, rows := range byMode(rows, func(r *schemas.AmplitudeRow) schemas.Mode { return r.Mode }) {
		sigma, values := make([]float64, len(rows)), make([]complex128, len(rows))
		for i, row := range rows {
			sigma[i], values[i] = row.Sigma, row.Value
		}
		s.Amplitudes, s.LMax = append(s.Amplitudes, waves.Stepped(k, lightcone.Rule(), sigma, values, rows[0].Err)), max(s.LMax, k.L)
	}
	return s
}

// byMode yields each run of rows that are of one mode.
func byMode[R any](rows []R, label func(*R) schemas.Mode) iter.Seq2[multipole.Mode, []R] {
	return func(yield func(multipole.Mode, []R) bool) {
		for len(rows) > 0 {
			n, k := 1, label(&rows[0])
			for n < len(rows) && label(&rows[n]) == k {
				n++
			}
			if !yield(multipole.Mode{L: int(k.L), M: int(k.M)}, rows[:n]) {
				return
			}
			rows = rows[n:]
		}
	}
}
