//go:build validate

package library_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/schemas"
)

// A sweep holds the error bars of runs against a finer run on each of many orbits.

// A figure is one number that a run gives, with its error and the size that tol is a share of.
type figure struct {
	name             string
	value, err, size float64
}

// figures lists every number of a result that has an error bar.
func figures(r *selfforce.Result) (all []figure) {
	s := r.Summary
	for i, row := range r.Force {
		for c, name := range components {
			all = append(all, figure{fmt.Sprint(name, " ", i), array(row.Force)[c], array(row.Err)[c], math.Abs(array(s.Peak)[c])})
		}
		all = append(all, figure{fmt.Sprint("Phi ", i), row.Scalar.Phi, row.Scalar.PhiErr, math.Abs(s.PeakPhi)})
	}
	total := func(name string, value, err float64) { all = append(all, figure{name, value, err, math.Abs(value)}) }
	total("delta_U", s.DeltaU, s.DeltaUErr)
	total("delta_angle_cons", s.Scattering.Conservative, s.ScatteringErr.Conservative)
	total("delta_angle_diss", s.Scattering.Dissipative, s.ScatteringErr.Dissipative)
	total("E_lost", s.Scattering.ELost, s.ScatteringErr.ELost)
	total("J_lost", s.Scattering.JLost, s.ScatteringErr.JLost)

	// The tolerance applies to what leaves only for gravity, and then to the totals.
	x, err, energy, momentum := s.Radiated, s.RadiatedErr, math.Inf(1), math.Inf(1)
	if s.Speed == 0 {
		x, err = schemas.Radiated(s.Flux), schemas.Radiated(s.FluxErr)
	}
	if r.Force == nil {
		if energy = x.EInfinity + x.EHorizon; s.Speed == 0 {
			momentum = x.JInfinity + x.JHorizon
		}
	}
	all = append(all,
		figure{"E_inf", x.EInfinity, err.EInfinity, energy}, figure{"E_hor", x.EHorizon, err.EHorizon, energy},
		figure{"J_inf", x.JInfinity, err.JInfinity, momentum}, figure{"J_hor", x.JHorizon, err.JHorizon, momentum})
	return slices.DeleteFunc(all, func(f figure) bool { return f.value == 0 && f.err == 0 }) // not of this run
}

// A tally compares reported errors with true ones, for one field at one tolerance.
type tally struct {
	tol       float64
	tightness float64 // the most that the median ratio may be, if it is not 0
	mayRound  bool    // orbits that warn of rounding need not meet tol

	ratios                     []float64 // reported over true error
	worst, balance             float64   // true error, as a share of its size
	orbits, converged, rounded int
	alone                      int // values that the run's own bar covers
}

func (y *tally) add(t *testing.T, got, fine *selfforce.Result) string {
	worst, least, weakest, want := 0.0, math.Inf(1), "", figures(fine)
	for i, f := range figures(got) {
		off := math.Abs(f.value - want[i].value)
		if off <= f.err {
			y.alone++
		}
		// Where rounding limits both runs, the fine one can be the noisier, and
		// then the distance measures its error.
		ratio := max(f.err, want[i].err) / off
		if y.ratios, worst = append(y.ratios, ratio), max(worst, off/want[i].size); ratio < least {
			least, weakest = ratio, f.name
		}
	}
	s := got.Summary
	if y.orbits++; s.Converged {
		y.converged, y.worst = y.converged+1, max(y.worst, worst)
		if got.Force != nil {
			y.balance = max(y.balance, math.Abs(s.BalanceE), math.Abs(s.BalanceJ))
		}
	}
	if y.mayRound && !s.Converged && s.LimitedBy == "rounding" {
		y.rounded++
	}
	if s.Converged && !(worst <= y.tol+fine.Summary.Error) || !s.Converged && len(got.Warnings) == 0 {
		t.Errorf("tol %g: off by %.1e, converged = %v, warnings %v", y.tol, worst, s.Converged, got.Warnings)
	}
	return fmt.Sprintf("%.0e: lmax %d, error %.0e (%s), true %.0e, least ratio %.1f (%s)", y.tol, s.LMax, s.Error, s.LimitedBy, worst, least, weakest)
}

func (y *tally) judge(t *testing.T, what string) {
	if y.orbits == 0 {
		return // -run chose none of its orbits
	}
	slices.Sort(y.ratios) // NaN first
	short, _ := slices.BinarySearch(y.ratios, 1)
	n := float64(len(y.ratios))
	covered, least, median := 1-float64(short)/n, y.ratios[0], y.ratios[len(y.ratios)/2]
	t.Logf("%s, tol %g: %d of %d orbits converged (%d more warn of rounding), with true error %.1e and balance %.1e at most; of %.0f values %.2f%% covered, %.2f%% by the run's own bar alone; reported/true least %.2f, median %.1f",
		what, y.tol, y.converged, y.orbits, y.rounded, y.worst, y.balance, n, 100*covered, 100*float64(y.alone)/n, least, median)
	if !(covered >= 0.99 && least >= 1./3 && (y.tightness == 0 || median <= y.tightness) && float64(y.converged+y.rounded) >= 0.95*float64(y.orbits)) {
		t.Errorf("%s, tol %g: want 99%% covered, none short by more than 3, a median within %g, and 95%% converged", what, y.tol, y.tightness)
	}
}

// sweep runs a request at the tolerance fine, and then at that of each tally.
func sweep(t *testing.T, request selfforce.Request, fine float64, tallies ...*tally) {
	run := func(tol float64) *selfforce.Result {
		store := t.TempDir()
		defer func() { _ = os.RemoveAll(store) }()
		request.Tol = tol
		return mustRun(t, request, selfforce.Options{Cache: store})
	}
	want := run(fine)
	line := fmt.Sprintf("%s: p = %.8g, e = %.3g", request.Field, request.P, request.Ecc)
	if request.Speed != 0 {
		line = fmt.Sprintf("%s: v = %.4g, b = %.8g", request.Field, request.Speed, request.Impact)
	}
	line += fmt.Sprintf(" (fine error %.0e)", want.Summary.Error)
	for _, y := range tallies {
		line += " | " + y.add(t, run(y.tol), want)
	}
	t.Log(line)
}
