//go:build validate

package inspiral

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/request"
)

// A bench runs inspirals on one store.
type bench struct {
	*testing.T
	store string
}

func newBench(t *testing.T) bench { return bench{t, t.TempDir()} }

func (b bench) run(r Request, mode string) *Result {
	b.Helper()
	r.Mode = mode
	result, err := Run(b.Context(), r, request.Options{Cache: b.store})
	if err != nil {
		b.Fatalf("%+v: %v", r, err)
	}
	if len(result.Warnings) > 0 {
		b.Errorf("%+v: %v", r, result.Warnings)
	}
	return result
}

// covers checks that the errors of one result cover its distance from a better one.
// It returns the largest share of an error that the distance takes up.
func (b bench) covers(got, want *Result) (share float64) {
	b.Helper()
	for i, row := range got.Rows[1:] {
		better := want.Rows[i+1]
		reference.Near(b, fmt.Sprintf("%+v: φ(%g)", got.Request, row.T), row.Phi, better.Phi, row.PhiErr)
		share = max(share, math.Abs(row.Phi-better.Phi)/row.PhiErr)
	}
	return share
}

// All of this stays within one patch at the default tolerance.
func TestValidateInspiralsOfAnElectricCharge(t *testing.T) {
	b := newBench(t)
	for _, want := range reference.Load(t, "inspiral.csv") {
		r := Request{P: want["p0"], Ecc: want["e0"], Coupling: want["coupling"], Duration: want["duration"]}
		direct, averaged := b.run(r, inspiral.Direct), b.run(r, inspiral.Averaged)
		got := direct.Summary
		reference.Near(t, "p", got.P, want["p"], 1e-6)
		reference.Near(t, "e", got.Ecc, want["e"], 1e-6)
		reference.Near(t, "φ", got.Phi, want["phi"], 1e-4)
		reference.Near(t, "the averaged φ", averaged.Summary.Phi, want["phi"], min(0.05, averaged.Summary.PhiErr))
		reference.Near(t, "its distance from the direct one, per coupling", (averaged.Summary.Phi-got.Phi)/r.Coupling, 0, 0.2)
		b.covers(averaged, direct)
		t.Logf("coupling %g: direct is off by %.0e in p, %.0e in e and %.0e in φ, and states %.0e; averaged is off by %.1e, and states %.1e", r.Coupling,
			got.P-want["p"], got.Ecc-want["e"], got.Phi-want["phi"], got.PhiErr, averaged.Summary.Phi-want["phi"], averaged.Summary.PhiErr)
	}

	// The force and the fluxes are computed in different places, and must drive the same decay.
	weak := Request{P: 12, Ecc: 0.4, Coupling: 1e-9, Duration: 2e11}
	averaged, adiabatic := b.run(weak, inspiral.Averaged).Summary, b.run(weak, inspiral.Adiabatic).Summary
	reference.Near(t, "p", averaged.P, adiabatic.P, 1e-5)
	reference.Near(t, "e", averaged.Ecc, adiabatic.Ecc, 1e-6)
	reference.Near(t, "φ", averaged.Phi, adiabatic.Phi, averaged.PhiErr+adiabatic.PhiErr)

	random, worst := rand.New(rand.NewPCG(1, 3)), 0.0
	for k := range 20 {
		r := Request{P: 10 + 6*random.Float64(), Ecc: 0.27 + 0.15*random.Float64(), Coupling: math.Pow(10, -2-7*random.Float64()), Samples: 20}
		r.Duration = math.Pow(10, 1.7-3*random.Float64()) / r.Coupling
		mode := []string{"", inspiral.Adiabatic}[k%2]
		fine := b.run(r, mode)
		for _, r.Tol = range []float64{1e-2, 1e-4} {
			worst = max(worst, b.covers(b.run(r, mode), fine))
		}
	}
	t.Logf("a crude model's true error is at most %.2f of the stated one", worst)
}

// Each start has its own patches, so the better model is a crude one too.
func TestValidateTheErrorsOfOtherInspirals(t *testing.T) {
	b := newBench(t)
	for _, r := range []Request{
		{P: 6.5, Coupling: 1e-4, Duration: 3e3},
		{P: 6.5, Ecc: 1e-7, Coupling: 1e-7, Duration: 3e6},
		{P: 6.8, Ecc: 0.3, Coupling: 1e-5, Duration: 2e4},
		{P: 20, Ecc: 0.8, Coupling: 1e-3, Duration: 1e5},
		{P: 3000, Ecc: 0.5, Coupling: 1e-2, Duration: 1e9},
	} {
		r.Tol, r.Samples = 1e-4, 40
		fine := b.run(r, "")
		r.Tol = 1e-2
		t.Logf("(%g, %g): the true error is at most %.2f of the stated one", r.P, r.Ecc, b.covers(b.run(r, ""), fine))
	}
}

// Only the projected force takes from the orbit what the fluxes carry away.
func TestValidateInspiralsOfAScalarCharge(t *testing.T) {
	b := newBench(t)
	r := Request{Field: "scalar", P: 12, Ecc: 0.4, Coupling: 1e-9, Duration: 4e11, Tol: 1e-4}
	averaged, adiabatic := b.run(r, inspiral.Averaged).Summary, b.run(r, inspiral.Adiabatic).Summary
	t.Logf("from the force: p = %.6f, e = %.6f; from the fluxes: p = %.6f, e = %.6f", averaged.P, averaged.Ecc, adiabatic.P, adiabatic.Ecc)
	reference.Near(t, "p", averaged.P, adiabatic.P, 1e-3)
	reference.Near(t, "e", averaged.Ecc, adiabatic.Ecc, 1e-4)
	reference.Near(t, "φ", averaged.Phi, adiabatic.Phi, averaged.PhiErr+adiabatic.PhiErr)

	r.Coupling, r.Duration = 1e-2, 2e4
	b.covers(b.run(r, inspiral.Averaged), b.run(r, inspiral.Direct))
}

// Peters's formulas are the leading order in 1/p. The next is a few times 1/p of them.
func TestValidateGravityFollowsPeters(t *testing.T) {
	b := newBench(t)
	for _, e := range []float64{0, 1e-6, 0.5, 0.8} {
		const p, coupling = 5000.0, 1e-3
		slow := coupling * math.Pow(1-e*e, 1.5) / (p * p * p * p)
		dLogP, dLogE := -64.0/5*slow*(1+7*e*e/8), -304.0/15*slow*(1+121*e*e/304)
		duration := -1e-4 / dLogP
		got := b.run(Request{Field: "gravity", P: p, Ecc: e, Coupling: coupling, Duration: duration, Tol: 1e-4}, "").Summary
		reference.Near(t, "the decay of p", math.Log(got.P/p)/(dLogP*duration), 1, 10/p)
		reference.Near(t, "e", got.Ecc, e*math.Exp(dLogE*duration), -e*dLogE*duration*10/p)
		t.Logf("e = %g: p and e decay at %.5f and %.5f of Peters's rates", e, math.Log(got.P/p)/(dLogP*duration), math.Log(got.Ecc/e)/(dLogE*duration))
	}
}
