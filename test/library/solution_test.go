package library_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/schemas"
)

// scatteredTimes returns n times in [from, to], which are on no regular grid.
func scatteredTimes(from, to float64, n int) (times []float64) {
	for k := range n {
		times = append(times, from+(to-from)*math.Mod(float64(k+1)*math.Phi, 1))
	}
	return times
}

// estimates lists what has an error bar in a row: F_t, F_r and F_φ, the same of the advanced force, and Φ.
func estimates(r schemas.ForceRow) (values, errs [7]float64) {
	list := func(a, b schemas.Vector, phi float64) [7]float64 {
		return [7]float64{a.T, a.R, a.Phi, b.T, b.R, b.Phi, phi}
	}
	return list(r.Force, r.Advanced, r.Scalar.Phi), list(r.Err, r.AdvancedErr, r.Scalar.PhiErr)
}

// wantRows finds each row again by its t, its φ and its χ. The force must agree within
// the function's own error, and within tol of the peak. That error is tol at most, plus
// what the summary allows for interpolation.
func wantRows(t *testing.T, result *selfforce.Result, rows []schemas.ForceRow, tol float64) {
	t.Helper()
	s := result.Summary
	peaks, _ := estimates(schemas.ForceRow{Force: s.Peak, Advanced: s.Peak, Scalar: schemas.Scalar{Phi: s.PeakPhi}})
	var ofErr, ofPeak, stated float64
	for _, want := range rows {
		ways := map[string]func() (schemas.ForceRow, error){
			"t":   func() (schemas.ForceRow, error) { return result.AtTime(want.T) },
			"phi": func() (schemas.ForceRow, error) { return result.AtPhi(want.Phi) },
			"chi": func() (schemas.ForceRow, error) { return result.AtChi(want.Chi) },
		}
		if s.Ecc == 0 {
			delete(ways, "chi") // the table's χ is 0 all around a circle
		}
		for way, find := range ways {
			got, err := find()
			if err != nil {
				t.Fatal(err)
			}
			if apart := math.Abs(got.T-want.T) + math.Abs(got.Phi-want.Phi) + math.Abs(got.R-want.R); !(apart <= 1e-9*(want.R+math.Abs(want.T))) {
				t.Fatalf("by %s: found %+v, want %+v", way, got.Position, want.Position)
			}
			values, errs := estimates(got)
			direct, _ := estimates(want)
			for c, value := range values {
				if miss := math.Abs(value - direct[c]); miss != 0 {
					ofErr, ofPeak, stated = max(ofErr, miss/errs[c]), max(ofPeak, miss/math.Abs(peaks[c])), max(stated, errs[c]/math.Abs(peaks[c]))
				}
			}
		}
	}
	t.Logf("the function misses by at most %.2g of its error and %.2g of the peak, and states at most %.2g", ofErr, ofPeak, stated)
	if len(rows) == 0 || !(ofErr <= 1 && ofPeak <= tol && stated <= tol+s.Interpolation) {
		t.Errorf("that is beyond its error, or beyond tol = %g, on %d rows", tol, len(rows))
	}
}

// wantDirect compares the function of a run with a second run, at the given times.
func wantDirect(t *testing.T, request selfforce.Request, times []float64) {
	t.Helper()
	options := selfforce.Options{Cache: t.TempDir()}
	result := mustRun(t, request, options)
	request.Times = &times
	wantRows(t, result, mustRun(t, request, options).Force, result.Request.Tol)
}

func wantRefusal(t *testing.T, err error, words string) {
	t.Helper()
	if input := new(selfforce.InputError); !errors.As(err, &input) || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want an InputError with %q", err, words)
	}
}

func TestTheFunctionAgreesWithADirectRun(t *testing.T) {
	times := append(scatteredTimes(-200, 200, 20), scatteredTimes(1e7, 2e7, 20)...)
	for name, request := range map[string]selfforce.Request{
		"em":     {P: 7.2, Ecc: 0.5, Tol: 1e-4},
		"scalar": {P: 9, Ecc: 0.3, Tol: 1e-3, Field: "scalar"},
		"circle": {P: 5, Tol: 1e-3},
	} {
		t.Run(name, func(t *testing.T) { wantDirect(t, request, times) })
	}
}

func TestTheFunctionEndsWithAScatteringOrbit(t *testing.T) {
	result := mustRun(t, selfforce.Request{Speed: 0.5, Impact: 20, Field: "scalar", Tol: 0.1, Samples: 41}, selfforce.Options{})
	wantRows(t, result, result.Force, 0.1)
	for _, beyond := range []func() (schemas.ForceRow, error){
		func() (schemas.ForceRow, error) { return result.AtTime(-2.1 * result.Summary.Passage.Far) },
		func() (schemas.ForceRow, error) { return result.AtTime(1e300) },
		func() (schemas.ForceRow, error) { return result.AtPhi(3) },
		func() (schemas.ForceRow, error) { return result.AtChi(3) },
		func() (schemas.ForceRow, error) { return result.AtChi(2 * math.Pi) },
	} {
		_, err := beyond()
		wantRefusal(t, err, "r_max")
	}
}

func TestTheFunctionKeepsToTheWindowOfThePapersMethods(t *testing.T) {
	request := selfforce.Request{P: 9, Ecc: 0.3, Method: "faraday", Step: 0.25, LMax: 2, Advanced: "evolve", Window: &[2]float64{-10, 20}, Samples: 9}
	result := mustRun(t, request, selfforce.Options{})
	wantRows(t, result, result.Force, math.Inf(1))
	if _, err := result.AtTime(5*result.Summary.Period + 19); err != nil {
		t.Error(err)
	}
	_, err := result.AtTime(21)
	wantRefusal(t, err, "|t| ≤ 20,")
}

func TestRoundingOfALateTimeIsInTheError(t *testing.T) {
	result := mustRun(t, selfforce.Request{P: 10, Ecc: 0.1, Tol: 1e-6, Samples: 4}, selfforce.Options{})
	const late = 9e11
	here, errHere := result.AtTime(late)
	next, errNext := result.AtTime(late * (1 + 1e-15))
	early, errEarly := result.AtTime(math.Remainder(late, result.Summary.Period))
	if err := errors.Join(errHere, errNext, errEarly); err != nil {
		t.Fatal(err)
	}
	if step := math.Abs(next.Force.R - here.Force.R); !(early.Err.R < step && step < here.Err.R) {
		t.Errorf("F_r changes by %g within the rounding of t, with an error of %g, and of %g in the first period", step, here.Err.R, early.Err.R)
	}
	for _, bad := range []float64{2e12, math.NaN(), math.Inf(-1)} {
		_, err := result.AtTime(bad)
		wantRefusal(t, err, "t ")
	}
}

func TestTheAnomalyOfACircleIsALimit(t *testing.T) {
	const chi = 7
	circle, errCircle := mustRun(t, selfforce.Request{P: 10, Tol: 1e-3}, selfforce.Options{}).AtChi(chi)
	near, errNear := mustRun(t, selfforce.Request{P: 10, Ecc: 1e-6, Tol: 1e-3, Samples: 1}, selfforce.Options{}).AtChi(chi)
	unstable, errUnstable := mustRun(t, selfforce.Request{P: 5, Tol: 1e-3}, selfforce.Options{}).AtChi(chi)
	if err := errors.Join(errCircle, errNear, errUnstable); err != nil {
		t.Fatal(err)
	}
	if !(math.Abs(circle.T/near.T-1) < 1e-5 && math.Abs(circle.Tau/near.Tau-1) < 1e-5) {
		t.Errorf("the circle is at %+v, and its neighbour at %+v", circle.Position, near.Position)
	}
	if !math.IsNaN(unstable.T) || !(unstable.Force.R > 0) {
		t.Errorf("the unstable circle has t = %v and F_r = %v", unstable.T, unstable.Force.R)
	}
}

func TestOpenGivesWhatRunGave(t *testing.T) {
	out := t.TempDir()
	ran := mustRun(t, quick, selfforce.Options{Out: out})
	opened, err := selfforce.Open(out)
	if err != nil {
		t.Fatal(err)
	}
	want, errWant := ran.AtTime(1234.5)
	got, errGot := opened.AtTime(1234.5)
	if errWant != nil || errGot != nil || got != want || opened.Request != ran.Request || len(opened.Force) != quick.Samples {
		t.Errorf("opened %+v and found %+v (%v), want %+v and %+v (%v)", opened.Request, got, errGot, ran.Request, want, errWant)
	}

	if err := os.WriteFile(filepath.Join(out, "point_force.parquet"), []byte("PAR1"), 0o666); err != nil {
		t.Fatal(err)
	}
	survey := filepath.Join("..", "..", "testdata", "formats", "1", "results.tar.gz")
	for path, words := range map[string]string{out: "damaged", survey: "survey", t.TempDir(): "manifest", "solution_test.go": "neither", "absent": "absent"} {
		_, err := selfforce.Open(path)
		wantRefusal(t, err, words)
	}
}

func TestOpenReadsTheFirstRelease(t *testing.T) {
	result, err := selfforce.Open(filepath.Join("..", "..", "testdata", "first_run"))
	if err != nil {
		t.Fatal(err)
	}
	wantRows(t, result, result.Force, result.Request.Tol)
}

func TestAResultSaysWhyItHasNoForce(t *testing.T) {
	for words, request := range map[string]selfforce.Request{
		"gauge": {P: 10, Field: "gravity", Tol: 1e-3},
		"Until": {P: 10, Until: "orbit"},
	} {
		_, err := mustRun(t, request, selfforce.Options{}).AtTime(0)
		wantRefusal(t, err, words)
	}
}
