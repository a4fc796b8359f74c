//go:build validate

package library_test

import (
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// A measured value has an error bar.
type measured struct {
	value complex128
	err   float64
}

// plungeFigures holds every kind of number of a plunge that has an error bar, by kind and then by name.
func plungeFigures(t *testing.T, r *selfforce.Result) map[string]map[string]measured {
	all, s := map[string]map[string]measured{}, r.Summary
	add := func(kind string, value complex128, err float64, name ...any) {
		if all[kind] == nil {
			all[kind] = map[string]measured{}
		}
		if !cmplx.IsNaN(value) && err != 0 {
			all[kind][fmt.Sprint(name...)] = measured{value, err}
		}
	}
	add("totals", complex(s.Radiated.EInfinity, 0), s.RadiatedErr.EInfinity, "E")
	add("totals", complex(s.Radiated.JInfinity, 0), s.RadiatedErr.JInfinity, "J")
	add("recoil", complex(s.Momentum.X, s.Momentum.Y), s.MomentumErr.X)
	for _, row := range reference.Rows(t, r.Files, schemas.Ringdown) {
		add("peaks", complex(row.Peak.Height, 0), row.PeakErr.Height, "height", row.Mode)
		add("peaks", complex(row.Peak.Time, 0), row.PeakErr.Time, "time", row.Mode)
		add("peaks", complex(row.Peak.Omega, 0), row.PeakErr.Omega, "omega", row.Mode)
		add("ringing", row.Omega, row.OmegaErr, "omega", row.Mode)
		add("ringing", row.Direct, row.AmplitudeErr, "A", row.Mode)
		add("ringing", row.Mirror, row.AmplitudeErr, "B", row.Mode)
	}
	waves, times := must(r.Waves()), append(evenTimes(-30, 40, 29), -1e6, -1000, -100, 100, 300, 1000, 2500)
	for _, row := range must(waves.Modes(times)) {
		if row.M >= 0 {
			add("modes", complex(row.Re, row.Im), row.Err, row.L, row.M, row.RetardedTime)
		}
	}
	for azimuth := 0.0; azimuth < 360 && s.Field == "gravity"; azimuth += 45 {
		for _, row := range must(waves.Strain(times, selfforce.Observer{Inclination: 90 - azimuth/9, Azimuth: azimuth})) {
			add("strain", strainOf(row), row.Err, azimuth, row.RetardedTime)
		}
	}
	return all
}

// TestValidatePlunges holds the error bars of 30 plunges against runs with a hundredth of the tolerance.
// The tolerance is what about twelve multipoles reach, so that a fast whirl costs no more than a slow fall.
func TestValidatePlunges(t *testing.T) {
	random, ratios := rand.New(rand.NewPCG(*seed, 22)), map[string][]float64{}
	for i := range 30 {
		energy, share := 1+[]float64{0, 0.02, 1, 1, 1}[i%5]*random.Float64(), random.Float64()
		if i%7 == 6 {
			share = 1 - math.Pow(10, -1-6*share)
		}
		request := selfforce.Request{Plunge: true, Field: catalog.Names()[i%3], Energy: energy, AngularMomentum: share * geodesic.CriticalMomentum(energy)}
		request.Tol = min(1e-4, max(1e-8, math.Pow(geodesic.PlungeDecay(energy, request.AngularMomentum), 12)))
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			store := t.TempDir()
			defer func() { _ = os.RemoveAll(store) }()
			if geodesic.PlungeDecay(energy, request.AngularMomentum) > 0.5 {
				request.LMax = 12
			}
			got := mustRun(t, request, selfforce.Options{Cache: store})
			if s := got.Summary; !s.Converged && (s.LimitedBy != "tail" || request.LMax == 0 || len(got.Warnings) == 0) {
				t.Errorf("%+v: the error is %.1e, from %s", request, s.Error, s.LimitedBy)
			}
			finer := request
			finer.Tol, finer.LMax = request.Tol/100, int(got.Summary.LMax)+6
			want := plungeFigures(t, mustRun(t, finer, selfforce.Options{Cache: store}))
			line := fmt.Sprintf("%s: E = %.4f, J = %.8f, tol %.0e, lmax %d; least ratios:", request.Field, energy, request.AngularMomentum, request.Tol, got.Summary.LMax)
			for kind, figures := range plungeFigures(t, got) {
				least, weakest := math.Inf(1), ""
				for name, f := range figures {
					if fine, ok := want[kind][name]; ok {
						ratio := max(f.err, fine.err) / cmplx.Abs(f.value-fine.value)
						if ratios[kind] = append(ratios[kind], ratio); !(ratio >= least) {
							least, weakest = ratio, name
						}
					}
				}
				line += fmt.Sprintf(" %s %.2g (%s)", kind, least, weakest)
			}
			t.Log(line)
		})
	}
	for _, kind := range slices.Sorted(maps.Keys(ratios)) {
		all := ratios[kind]
		slices.Sort(all) // NaN first
		short, _ := slices.BinarySearch(all, 1)
		t.Logf("%s: %d of %d values are not covered; reported/true least %.2f, median %.1f", kind, short, len(all), all[0], all[len(all)/2])
		if !(all[0] >= 1./3) || short > len(all)/100 {
			t.Errorf("%s: want 99%% covered, and none short by more than 3", kind)
		}
	}
}
