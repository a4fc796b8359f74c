package selfforce

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/wavetable"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/archive"
	"github.com/selfforce/selfforce/internal/studies/survey"
	"github.com/selfforce/selfforce/schemas"
)

// Waves is the radiation at infinity, as a function of the retarded time t − r*. Each value has
// an error, which includes the modes that were left out. It is safe for concurrent use, and
// every error of its methods is an [*InputError].
type Waves struct {
	signal waves.Signal
	// The results are in these units of time and of amplitude, as multiples of M and of the field's own.
	time, amplitude float64
	timeUnit        string
}

// An Observer is far away. The angles are in degrees: Inclination from the orbit's axis, and
// Azimuth from φ = 0. The polarizations refer to the directions of θ and φ there.
type Observer struct{ Inclination, Azimuth float64 }

// OpenWaves reads the waves in a results folder or an archive. It needs no store.
func OpenWaves(path string) (*Waves, error) { return OpenWavesOf(path, "") }

// OpenWavesOf reads the waves of one orbit of a survey that wanted them. orbit is its label, or
// its two numbers as in "7.2,0.5". For other results it must be empty.
func OpenWavesOf(path, orbit string) (*Waves, error) {
	saved, err := archive.OpenResults(path)
	var files map[string][]byte
	switch {
	case err != nil:
	case saved.Manifest.Command != "survey" && orbit != "":
		err = refusal.Errorf("it holds no survey: drop --orbit")
	case saved.Manifest.Command != "survey":
		files, err = saved.Read(waveFiles(saved)...)
	case orbit == "":
		err = refusal.Errorf("it holds a survey: name one of its orbits with --orbit, by its label or as in 7.2,0.5")
	default:
		// Its orbits may have chosen different methods, and so have their waves in different tables.
		names := []string{pipeline.FileName(schemas.Summary.Name), pipeline.FileName(schemas.Amplitudes.Name), pipeline.FileName(schemas.Harmonics.Name)}
		if files, err = saved.Read(names...); err == nil {
			files, err = survey.Pick(files, orbit)
		}
	}
	var w *Waves
	if err == nil {
		w, err = lazyWaves(pipeline.TablesOf(files))()
	}
	if err != nil {
		return nil, refusal.Errorf("cannot read waves from %s: %v", path, err)
	}
	return w, nil
}

// Waves returns the waves of the run. The error is an [*InputError] if it has none.
func (r *Result) Waves() (*Waves, error) {
	if r.waves == nil {
		return nil, refusal.Errorf("this result has no waves: it must come from Run or Open, of a run that Until did not stop short")
	}
	return r.waves()
}

// waveFiles names the files that hold the waves.
func waveFiles(saved *archive.Results) (names []string) {
	for _, table := range wavetable.Needs(func(table string) bool { return saved.Manifest.Files[pipeline.FileName(table)] != "" }) {
		names = append(names, pipeline.FileName(table))
	}
	return names
}

// lazyWaves keeps the tables that the waves need, and reads them when first asked.
func lazyWaves(tables stage.Inputs) func() (*Waves, error) {
	files, errLoad := tables.Files(wavetable.Needs(tables.Has)...)
	return sync.OnceValues(func() (*Waves, error) {
		signal, err := wavetable.Open(files)
		err = cmp.Or(errLoad, err)
		if err != nil {
			return nil, refusal.Errorf("%v", err)
		}
		return &Waves{signal, 1, 1, "M"}, nil
	})
}

// Field names the field that radiates: em, scalar or gravity.
func (w *Waves) Field() string { return w.signal.Facts().Field.Traits().Name }

// Multipoles returns the first and the last ℓ of [Waves.Modes].
func (w *Waves) Multipoles() (first, last int) {
	facts := w.signal.Facts()
	return facts.Field.Traits().Lowest, facts.LMax
}

// Span returns the first and the last retarded time at which the waves are known.
func (w *Waves) Span() (first, last float64) {
	facts := w.signal.Facts()
	return facts.First * w.time, facts.Last * w.time
}

// Check says why the waves are not known at one of the times, if they are not.
func (w *Waves) Check(times ...float64) error {
	first, last := w.Span()
	for _, t := range times {
		if math.IsNaN(t) || math.IsInf(t, 0) {
			return refusal.Errorf("a time is %v: give finite numbers", t)
		} else if t < first || t > last {
			return refusal.Errorf("the time %v is out of range: the waves are known for retarded times from %v to %v %s; %s", t, first, last, w.timeUnit, w.signal.Facts().Remedy)
		}
	}
	return nil
}

// own turns a time that has passed Check into the signal's, which rounding must not carry past its ends.
func (w *Waves) own(facts *waves.Facts, t float64) float64 {
	return min(facts.Last, max(facts.First, t/w.time))
}

// Strain returns h₊ and h× at an observer, for each time. They are multiplied by the
// distance, and in units of μ, unless [Waves.In] has given them physical units.
func (w *Waves) Strain(times []float64, o Observer) ([]schemas.StrainRow, error) {
	facts := w.signal.Facts()
	switch {
	case !field.HasStrain(facts.Field):
		return nil, refusal.Errorf("only gravity has a strain, and the field is %s: ask for its modes, with --modes", w.Field())
	case !(o.Inclination >= 0 && o.Inclination <= 180):
		return nil, refusal.Errorf("inclination = %v is out of range: give degrees from the orbit's axis, from 0 to 180", o.Inclination)
	case !(math.Abs(o.Azimuth) <= 360):
		return nil, refusal.Errorf("azimuth = %v is out of range: give degrees, from -360 to 360", o.Azimuth)
	}
	if err := w.Check(times...); err != nil {
		return nil, err
	}
	strain := w.signal.Strain(waves.Observer{Inclination: o.Inclination * math.Pi / 180, Azimuth: o.Azimuth * math.Pi / 180})
	rows := make([]schemas.StrainRow, len(times))
	inParts(len(times), 1<<12, func(from, to int) {
		for i := from; i < to; i++ {
			h, err := strain(w.own(&facts, times[i]))
			rows[i] = schemas.StrainRow{RetardedTime: times[i], Plus: w.amplitude * real(h), Cross: -w.amplitude * imag(h), Err: w.amplitude * err}
		}
	})
	return rows, nil
}

// Modes returns the modes by time, then by ℓ, and then for −ℓ ≤ m ≤ ℓ. A mode is h_ℓm for
// gravity, with h₊ − i h× = Σ h_ℓm ₋₂Y_ℓm/r, and the master field u for a charge.
func (w *Waves) Modes(times []float64) ([]schemas.WaveModeRow, error) {
	if err := w.Check(times...); err != nil {
		return nil, err
	}
	facts := w.signal.Facts()
	first, last := w.Multipoles()
	each := (last+1)*(last+1) - first*first
	rows := make([]schemas.WaveModeRow, each*len(times))
	inParts(len(times), 1<<6, func(from, to int) {
		values, row := make([]waves.Value, waves.Count(last)), rows[each*from:]
		for _, t := range times[from:to] {
			w.signal.Modes(w.own(&facts, t), values)
			for l := first; l <= last; l++ {
				for m := -l; m <= l; m++ {
					v := values[waves.Index(l, max(m, -m))]
					if m < 0 {
						v.Mode = waves.Opposite(facts.Field, multipole.Mode{L: l, M: -m}, v.Mode)
					}
					row[0] = schemas.WaveModeRow{
						RetardedTime: t, L: int32(l), M: int32(m), Re: w.amplitude * real(v.Mode), Im: w.amplitude * imag(v.Mode), Err: w.amplitude * v.Err,
					}
					row = row[1:]
				}
			}
		}
	})
	return rows, nil
}

// inParts shares the indices below n among the cores, in parts of no fewer than least.
func inParts(n, least int, work func(from, to int)) {
	var group sync.WaitGroup
	parts := max(1, min(runtime.GOMAXPROCS(0), n/least))
	for i := range parts {
		group.Go(func() { work(n*i/parts, n*(i+1)/parts) })
	}
	group.Wait()
}

// Units gives the waves physical units. The masses are in solar masses, and the distance is in
// megaparsecs. For a source at a redshift z, give the masses times 1 + z and the luminosity distance.
type Units struct {
	Mass      float64 // of the black hole
	SmallMass float64 // of the particle; that of an inspiral follows from its coupling if this is 0
	Distance  float64
}

// These are the IAU's nominal GM of the Sun over c³, in seconds, and its megaparsec over c, in seconds.
const (
	solarMass  = 1.3271244e20 / (299792458.0 * 299792458 * 299792458)
	megaparsec = 1e6 * 149597870700 * 648000 / math.Pi / 299792458
)

// In returns the same waves with their times in seconds, and for gravity with the strain
// and its modes as pure numbers. The modes of a charge keep their unit, so it takes only Mass.
func (w *Waves) In(u Units) (*Waves, error) {
	facts := w.signal.Facts()
	usable := func(x float64) bool { return x >= 1e-30 && x <= 1e30 }
	if !usable(u.Mass) {
		return nil, refusal.Errorf("physical units need the black hole's mass: give --mass in solar masses, from 1e-30 to 1e30")
	}
	in := &Waves{w.signal, u.Mass * solarMass, 1, "s"}
	if !field.HasStrain(facts.Field) {
		if u.SmallMass != 0 || u.Distance != 0 {
			return nil, refusal.Errorf("the modes of the field %s are per unit of charge, and times the distance: give only --mass, which puts the times in seconds", w.Field())
		}
		return in, nil
	}
	small := cmp.Or(u.SmallMass, facts.Coupling*u.Mass)
	switch {
	case slices.ContainsFunc([]float64{small, u.Distance}, func(x float64) bool { return !usable(x) }):
		return nil, refusal.Errorf("physical units need --mass and --small-mass in solar masses, and --distance in megaparsecs: give all three, each from 1e-30 to 1e30")
	case small > u.Mass:
		return nil, refusal.Errorf("the small mass %v exceeds the black hole's mass %v: the waves hold only if it is far smaller", small, u.Mass)
	case facts.Coupling != 0 && math.Abs(small/u.Mass/facts.Coupling-1) > 1e-6:
		return nil, refusal.Errorf("the ratio of the masses is %.7g, and this inspiral has the coupling %v: drop --small-mass, or compute the inspiral with --coupling %.7g", small/u.Mass, facts.Coupling, small/u.Mass)
	}
	in.amplitude = small * solarMass / (u.Distance * megaparsec)
	return in, nil
}
