//go:build validate

package library_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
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
	if s.Want == "action" || s.Want == "precession" {
		return actionFigures(s)
	}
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
	if s.Want == "fluxes" {
		total("total E", x.EInfinity+x.EHorizon, err.EInfinity+err.EHorizon)
		total("total J", x.JInfinity+x.JHorizon, err.JInfinity+err.JHorizon)
	}
	all = append(all,
		figure{"E_inf", x.EInfinity, err.EInfinity, energy}, figure{"E_hor", x.EHorizon, err.EHorizon, energy},
		figure{"J_inf", x.JInfinity, err.JInfinity, momentum}, figure{"J_hor", x.JHorizon, err.JHorizon, momentum})
	for i, f := range all {
		if s.Want == "angle" && !strings.HasPrefix(f.name, "delta_angle") {
			all[i].size = math.Inf(1) // it has a bar, but no tolerance
		}
	}
	return slices.DeleteFunc(all, func(f figure) bool { return f.value == 0 && f.err == 0 }) // not of this run
}

// A tally compares reported errors with true ones, for one field at one tolerance.
type tally struct {
	tol       float64
	tightness float64 // the most that the median ratio may be
	tightOf   string  // what the names begin with of the figures that the median is taken over

	ratios                    []float64 // the run's own bar over its true error
	tight                     []float64 // those of tightOf
	least                     float64   // the same at its worst, but with the finer run's bar if that is larger
	worst, balance            float64   // true error, as a share of its size
	orbits, converged, beyond int       // the last counts the misses that float64 forces
}

func (y *tally) add(t *testing.T, got, fine *selfforce.Result) string {
	worst, least, weakest, want := 0.0, math.Inf(1), "", map[string]figure{}
	for _, f := range figures(fine) {
		want[f.name] = f
	}
	for _, f := range figures(got) {
		off := math.Abs(f.value - want[f.name].value)
		y.ratios, worst = append(y.ratios, f.err/off), max(worst, off/want[f.name].size)
		if strings.HasPrefix(f.name, y.tightOf) {
			y.tight = append(y.tight, f.err/off)
		}
		// Where rounding limits both runs, the finer one can be the noisier, and then the distance is its error.
		if ratio := max(f.err, want[f.name].err) / off; !(ratio >= least) {
			least, weakest = ratio, f.name
		}
	}
	s := got.Summary
	if y.orbits++; y.orbits == 1 || !(least >= y.least) {
		y.least = least
	}
	if s.Converged {
		y.converged, y.worst = y.converged+1, max(y.worst, worst)
		if got.Force != nil {
			y.balance = max(y.balance, math.Abs(s.BalanceE), math.Abs(s.BalanceJ))
		}
	} else if beyondFloat64(t, s) {
		y.beyond++
	}
	if s.Converged && !(worst <= y.tol+fine.Summary.Error) || !s.Converged && len(got.Warnings) == 0 {
		t.Errorf("tol %g: off by %.1e, converged = %v, warnings %v", y.tol, worst, s.Converged, got.Warnings)
	}
	// Only a miss by the tail advises more work. Any other says that a smaller tolerance is in vain.
	if !s.Converged && s.LimitedBy != "tail" && fine.Summary.Error < y.tol/2 {
		t.Errorf("tol %g: the run blames %s for its error of %.1e, but a smaller tolerance gives %.1e", y.tol, s.LimitedBy, s.Error, fine.Summary.Error)
	}
	return fmt.Sprintf("%.0e: lmax %d, error %.0e (%s), true %.0e, least ratio %.1f (%s)", y.tol, s.LMax, s.Error, s.LimitedBy, worst, least, weakest)
}

// beyondFloat64 reports whether a run's tolerance was out of reach before it started. It asks only the
// orbit and the weak-field formulas, and nothing that the run says of its errors. Of the sixteen digits of a float64,
// solving a mode and summing some hundred of them leave twelve.
func beyondFloat64(t *testing.T, s *schemas.SummaryRow) bool {
	f, errField := catalog.Named(s.Field)
	o, _, err := rows.Path(s.OrbitRow)
	if err := cmp.Or(errField, err); err != nil {
		t.Fatal(err)
	}
	digits := field.NewScale(f, o).Digits(s.Tol)
	if angle := s.ByAction.Conservative; angle != 0 {
		// This is ∂W/∂J, and each multipole adds about ∫ dτ/r to W.
		digits = max(digits, math.Log10(2*math.Log(s.Passage.Far/s.Impact)/s.Speed/math.Abs(s.J*angle*s.Tol)))
	}
	return digits > 12 || o.Traits().Blur.Totals > s.Tol/2
}

func (y *tally) judge(t *testing.T, what string) {
	if y.orbits == 0 {
		return // -run chose none of its orbits
	}
	slices.Sort(y.ratios) // NaN first
	slices.Sort(y.tight)
	short, _ := slices.BinarySearch(y.ratios, 1)
	n := float64(len(y.ratios))
	covered, median := 1-float64(short)/n, y.tight[len(y.tight)/2]
	t.Logf("%s, tol %g: %d of %d orbits converged (%d more are beyond float64), with true error %.1e and balance %.1e at most; of %.0f values %.2f%% covered; reported/true least %.2f, median %.1f",
		what, y.tol, y.converged, y.orbits, y.beyond, y.worst, y.balance, n, 100*covered, y.least, median)
	if !(covered >= 0.99 && y.least >= 1./3 && median <= y.tightness && float64(y.converged+y.beyond) >= 0.95*float64(y.orbits)) {
		t.Errorf("%s, tol %g: want 99%% covered, none short by more than 3, a median within %g, and 95%% converged", what, y.tol, y.tightness)
	}
}

// seed draws the orbits of the sweeps. The solver was tuned on other seeds.
var seed = flag.Uint64("seed", 2, "the seed of the sweeps' orbits")

// sweep runs a request at the tolerance fine, and then as each tally has it. The finer run of a bound orbit has
// the next float64 for p, so that it rounds in its own way even where both runs have all the digits that they can.
func sweep(t *testing.T, request selfforce.Request, fine float64, tallies ...*tally) {
	run := func(request selfforce.Request, tol float64) *selfforce.Result {
		store := t.TempDir()
		defer func() { _ = os.RemoveAll(store) }()
		request.Tol = tol
		return mustRun(t, request, selfforce.Options{Cache: store})
	}
	line, finer := fmt.Sprintf("%s: v = %.4g, b = %.8g", request.Field, request.Speed, request.Impact), request
	if request.P != 0 {
		line, finer.P = fmt.Sprintf("%s: p = %.8g, e = %.3g", request.Field, request.P, request.Ecc), math.Nextafter(request.P, math.Inf(1))
	}
	want := run(finer, fine)
	line += fmt.Sprintf(" (fine error %.0e)", want.Summary.Error)
	for _, y := range tallies {
		line += " | " + y.add(t, run(request, y.tol), want)
	}
	t.Log(line)
}
