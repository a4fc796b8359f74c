//go:build validate

package selfforce_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
)

// sweepOrbits returns the corners of the proven range, then seeded orbits
// within it: a tenth circles, a twentieth with e = 1e-9, and the rest with e
// even in [0, 0.98] and p − 6 − 2e even in its logarithm from 1e-6 to 1e4.
func sweepOrbits(count int) [][2]float64 {
	orbits := [][2]float64{
		{3.3, 0}, {6, 0}, {1e4, 0}, {6.000001002, 1e-9}, {1e4, 1e-9}, {7.960001, 0.98}, {1e4, 0.98},
	}
	random := rand.New(rand.NewPCG(2011, 1112))
	between := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	for len(orbits) < count {
		e := 0.98 * random.Float64()
		switch len(orbits) % 20 {
		case 0, 10:
			orbits = append(orbits, [2]float64{3 + between(0.3, 9997), 0})
			continue
		case 5:
			e = 1e-9
		}
		orbits = append(orbits, [2]float64{6 + 2*e + between(1e-6, 9990), e})
	}
	return orbits
}

// A tally compares reported errors with true ones, at one tolerance.
type tally struct {
	tol       float64
	tightness float64   // the most that the median ratio may be
	ratios    []float64 // reported over true error, for each sample and component
	worst     float64   // true error, as a share of the peak
	balance   float64
	converged int
	noisier   int // values at which the fine run reports the larger error
}

func (y *tally) add(t *testing.T, got, fine *selfforce.Result) string {
	peak, start, worst := peaks(fine.Force), len(y.ratios), 0.0
	for i, row := range got.Force {
		for c := range components {
			off := math.Abs(array(row.Force)[c] - array(fine.Force[i].Force)[c])
			// Where rounding limits both runs, the fine one can be the noisier, and
			// then the distance measures its error.
			reported, ofFine := array(row.Err)[c], array(fine.Force[i].Err)[c]
			if ofFine > reported {
				reported = ofFine
				y.noisier++
			}
			y.ratios, worst = append(y.ratios, reported/off), max(worst, off/peak[c])
		}
	}
	s := got.Summary
	y.worst, y.balance = max(y.worst, worst), max(y.balance, math.Abs(s.BalanceE), math.Abs(s.BalanceJ))
	if s.Converged {
		y.converged++
	}
	if s.Converged && !(worst <= y.tol) || !s.Converged && len(got.Warnings) == 0 {
		t.Errorf("tol %g: off by %.1e, converged = %v, warnings %v", y.tol, worst, s.Converged, got.Warnings)
	}
	own := slices.Sorted(slices.Values(y.ratios[start:]))
	return fmt.Sprintf("%.0e: lmax %d, error %.0e, true %.0e, ratio %.1f to median %.0f", y.tol, s.LMax, s.Error, worst, own[0], own[len(own)/2])
}

func (y *tally) judge(t *testing.T, orbits int) {
	slices.Sort(y.ratios) // NaN first
	short, _ := slices.BinarySearch(y.ratios, 1)
	covered, least, median := 1-float64(short)/float64(len(y.ratios)), y.ratios[0], y.ratios[len(y.ratios)/2]
	t.Logf("tol %g: %d of %d orbits converged; largest true error %.1e, balance %.1e; of %d values %.3f%% covered; reported/true least %.2f, median %.1f; the fine run is the noisier at %d",
		y.tol, y.converged, orbits, y.worst, y.balance, len(y.ratios), 100*covered, least, median, y.noisier)
	if !(covered >= 0.99 && least >= 1./3 && median <= y.tightness && float64(y.converged) >= 0.95*float64(orbits)) {
		t.Errorf("tol %g: want 99%% covered, none short by more than 3, a median within %g, and 95%% converged", y.tol, y.tightness)
	}
}

// TestValidateSweep holds the error bars against a run that is 100 times
// finer, with its own lmax, polynomials and steps.
func TestValidateSweep(t *testing.T) {
	orbits := sweepOrbits(200)
	tallies := []*tally{{tol: 1e-8, tightness: 30}, {tol: 1e-5, tightness: 30}, {tol: 1e-2, tightness: 100}}
	ran := 0
	for i, orbit := range orbits {
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			ran++
			run := func(tol float64) *selfforce.Result {
				store := t.TempDir()
				defer func() { _ = os.RemoveAll(store) }()
				return mustRun(t, selfforce.Request{P: orbit[0], Ecc: orbit[1], Tol: tol, Samples: 32, Grid: "chi"}, selfforce.Options{Cache: store})
			}
			fine := run(1e-10)
			line := fmt.Sprintf("p = %.8g, e = %.3g (fine error %.0e)", orbit[0], orbit[1], fine.Summary.Error)
			for _, y := range tallies {
				line += " | " + y.add(t, run(y.tol), fine)
			}
			t.Log(line)
		})
	}
	for _, y := range tallies {
		y.judge(t, ran)
	}
}
