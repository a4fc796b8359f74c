package analyze_test

import (
	"math"
	"os"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func run(t *testing.T, cache string, request selfforce.Request) *selfforce.Result {
	t.Helper()
	request.Tol = 1e-7
	result, err := selfforce.Run(t.Context(), request, selfforce.Options{Cache: cache})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestTheWhirlHasTheShiftOfItsCircle(t *testing.T) {
	circle := run(t, t.TempDir(), selfforce.Request{P: 4.1})
	reference.Near(t, "ΔΩ/Ω on the circle", circle.Force[0].ShiftOmega, -0.0621, 0.00005)
	if s := circle.Summary; !math.IsNaN(s.DelayPhi) || !math.IsNaN(s.DelayR) || !math.IsNaN(s.DelayRadius) || !math.IsNaN(s.WeakDelayed) {
		t.Errorf("a circle has a delay: %+v", s)
	}
	whirl := run(t, t.TempDir(), selfforce.Request{P: 7.8001, Ecc: 0.9, Samples: 1})
	reference.Near(t, "ΔΩ/Ω in the whirl", whirl.Force[0].ShiftOmega, -0.0621, 0.0003)
	reference.Near(t, "R in the whirl, which the paper puts at 1.0", whirl.Summary.DelayRadius, 1, 0.05)
	t.Logf("ΔΩ/Ω is %.6f on the circle and %.6f in the whirl", circle.Force[0].ShiftOmega, whirl.Force[0].ShiftOmega)
}

// The values are those of the independent solver behind package reference. The
// distances are held to half a unit of the last digit that it gives.
func TestRetardation(t *testing.T) {
	for _, want := range []struct{ p, delayPhi, delayR, delayed, delayedUnit, prompt, promptUnit float64 }{
		{78, 78.2, 17.1, 0.077, 0.001, 0.28, 0.01},
		{780, 812, 181, 0.0059, 0.0001, 0.087, 0.001},
	} {
		cache := t.TempDir()
		s := run(t, cache, selfforce.Request{P: want.p, Ecc: 0.9, Samples: 3}).Summary
		reference.Near(t, "the delay of F_φ", s.DelayPhi, want.delayPhi, 0.01*want.delayPhi)
		reference.Near(t, "the delay of F_r", s.DelayR, want.delayR, 0.01*want.delayR)
		reference.Near(t, "F_φ(t + 2r) from the weak field", s.WeakDelayed, want.delayed, want.delayedUnit/2)
		reference.Near(t, "F_φ(t) from the weak field", s.WeakPrompt, want.prompt, want.promptUnit/2)
		t.Logf("p = %v: delays %.2f and %.2f, distances %.5f and %.5f", want.p, s.DelayPhi, s.DelayR, s.WeakDelayed, s.WeakPrompt)

		dense := run(t, cache, selfforce.Request{P: want.p, Ecc: 0.9, Samples: 200})
		reference.Near(t, "the delay with other samples", dense.Summary.DelayPhi, s.DelayPhi, 1e-5*s.DelayPhi)
		checkCurves(t, dense)
	}
}

// checkCurves finds in the weak_field table the distances that the retardation table states.
func checkCurves(t *testing.T, result *selfforce.Result) {
	curveData, _ := os.ReadFile(result.Files[schemas.WeakField.Name])
	fitData, _ := os.ReadFile(result.Files[schemas.Retardation.Name])
	curves, err := schemas.WeakField.Decode(curveData)
	fits, errFits := schemas.Retardation.Decode(fitData)
	if err != nil || errFits != nil || len(fits) != 3 || len(curves) != 3*len(result.Force) {
		t.Fatalf("%d fits and %d rows of curves; errors %v and %v", len(fits), len(curves), err, errFits)
	}
	for _, fit := range fits {
		var distance, mismatch, peak float64
		for _, row := range curves {
			if row.Radius == fit.Radius {
				distance, peak = max(distance, math.Abs(row.Retarded.Phi-row.Weak.Phi)), max(peak, math.Abs(row.Weak.Phi))
				mismatch = max(mismatch, math.Abs(row.Retarded.Phi+row.Advanced.Phi))
			}
		}
		reference.Near(t, fit.Radius+" distance", distance/peak, fit.WeakFitted, 0.01*fit.WeakFitted)
		reference.Near(t, fit.Radius+" mismatch", mismatch/math.Abs(result.Summary.Peak.Phi), fit.Mismatch, 0.01*fit.Mismatch)
	}
}
