package inspiral

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/reference"
)

// fine is a tolerance of the toy model at which its error does not count.
const fine = 1e-9

func (p Problem) in(mode string) Problem {
	p.Mode = mode
	return p
}

func TestDirectAgreesWithTheEquationsOfMotion(t *testing.T) {
	for _, p := range []Problem{
		{P: 12, Ecc: 0.4, Coupling: 0.05, Duration: 2000},
		{P: 9, Ecc: 0, Coupling: 0.01, Duration: 3000},
		{P: 20, Ecc: 0.8, Coupling: 0.01, Duration: 9000},
	} {
		end := solveToy(t, p.in(Direct), fine, 2).last()
		r, phi := rungeKutta(p, 100000)
		reference.Near(t, fmt.Sprintf("%+v: r", p), end.R, r, 1e-8)
		reference.Near(t, fmt.Sprintf("%+v: φ", p), end.Phi, phi, min(1e-8, end.phiErr()))
	}
}

func TestWithNoForceTheGeodesicIsKept(t *testing.T) {
	for _, start := range [][2]float64{{12, 0.4}, {7.7, 0.8}, {10, 0}} {
		o, _ := geodesic.New(start[0], start[1])
		p := Problem{P: o.P, Ecc: o.Ecc, Coupling: 1e-300, Duration: o.AtPhi(2000 * math.Pi).T, Mode: Direct}
		for _, s := range solveToy(t, p, 1e-2, 7).Samples {
			want := o.AtTime(s.T)
			reference.Near(t, "p", s.P, o.P, 1e-13)
			reference.Near(t, "e", s.Ecc, o.Ecc, 1e-13)
			reference.Near(t, fmt.Sprintf("%v: r", start), s.R/want.R, 1, 1e-10)
			reference.Near(t, fmt.Sprintf("%v: φ", start), s.Phi, want.Phi, 1e-10)
		}
	}
}

func TestAveragedNearsDirectInProportionToTheCoupling(t *testing.T) {
	for _, coupling := range []float64{0.03, 0.003} {
		p := Problem{P: 12, Ecc: 0.4, Coupling: coupling, Duration: 100 / coupling}
		direct, averaged := solveToy(t, p.in(Direct), fine, 50), solveToy(t, p.in(Averaged), fine, 50)
		worst := 0.0
		for i, s := range averaged.Samples {
			want := direct.Samples[i]
			worst = max(worst, math.Abs(s.Phi-want.Phi))
			reference.Near(t, "p", s.P, want.P, coupling*coupling)
			reference.Near(t, "e", s.Ecc, want.Ecc, coupling*coupling)
			reference.Near(t, "r", s.R, want.R, coupling)
			reference.Near(t, "χ", s.Chi, want.Chi, coupling)
			reference.Near(t, "the conservative shift", s.Conservative, want.Conservative, coupling)
		}
		reference.Near(t, "the distance per coupling", worst/coupling, 0.15, 0.1)
	}
}

// The model is crude here, so that both causes of error are at work.
func TestTheStatedErrorsHold(t *testing.T) {
	for _, p := range []Problem{
		{P: 8, Ecc: 0.3, Coupling: 1e-3},
		{P: 7, Ecc: 0, Coupling: 1e-3},
		{P: 7.5, Ecc: 1e-9, Coupling: 0.01, Duration: 1000},
		{P: 14, Ecc: 0.8, Coupling: 0.01, Duration: 20000},
		{P: 6.61, Ecc: 0.3, Coupling: 0.1},
		{P: 12, Ecc: 0.4, Coupling: 0.05, Duration: 60},
		{P: 1000, Ecc: 0.5, Coupling: 0.1, Duration: 1e7},
	} {
		truth := solveToy(t, p.in(Direct), fine, 2)
		p.Duration = 0.999 * truth.last().T
		want := solveToy(t, p.in(Direct), fine, 20)
		for _, mode := range []string{Direct, Averaged} {
			for i, s := range solveToy(t, p.in(mode), 1e-4, 20).Samples {
				reference.Near(t, fmt.Sprintf("%+v: φ(%g)", p.in(mode), s.T), s.Phi, want.Samples[i].Phi, s.phiErr())
			}
		}
	}
}

func TestSmallCouplingsNearTheAdiabaticInspiral(t *testing.T) {
	for mode, coupling := range map[string]float64{Direct: 1e-3, Averaged: 1e-8} {
		p := Problem{P: 10, Ecc: 0.35, Coupling: coupling, Duration: 30 / coupling}
		got, want := solveToy(t, p.in(mode), fine, 2).last(), solveToy(t, p.in(Adiabatic), fine, 2).last()
		reference.Near(t, mode+": p", got.P, want.P, 3*coupling)
		reference.Near(t, mode+": e", got.Ecc, want.Ecc, coupling)
		reference.Near(t, mode+": φ", got.Phi, want.Phi, 2)
	}
}

func TestACircleStaysACircle(t *testing.T) {
	p := Problem{P: 10, Coupling: 1e-4, Duration: 2e4}
	// The osculating e is not zero, because the force pushes outwards and the radius shrinks.
	for mode, most := range map[string]float64{Direct: p.Coupling, Averaged: p.Coupling, Adiabatic: 0} {
		for _, s := range solveToy(t, p.in(mode), fine, 20).Samples {
			reference.Near(t, mode+": e", s.Ecc, 0, most)
		}
	}
}

func TestABillionTurnsEndShortOfTheSeparatrix(t *testing.T) {
	p := Problem{P: 12, Ecc: 0.4, Coupling: 1e-9, Mode: Averaged}
	full := solveToy(t, p, 1e-3, 2)
	if end := full.last(); !full.Separatrix || !(end.Phi > 2e9*math.Pi) {
		t.Errorf("it ended at %+v", end)
	}
	reference.Near(t, "the last gap", orbitfit.Gap(full.last().P, full.last().Ecc), LastGap, 1e-12)

	// The conservative shift does not depend on the coupling, though the model's error is a million times larger.
	p.Duration = 100 / p.Coupling
	weak := solveToy(t, p, 1e-3, 2)
	p.Coupling, p.Duration, p.Dissipative = 1e-4, 1e6, true
	reference.Near(t, "the conservative shift", weak.Conservative, solveToy(t, p, 1e-3, 2).Conservative, 0.5)
}

func TestALongPathForgetsStepsButNotItsWay(t *testing.T) {
	clock := flow{
		rates:      func(s float64, _ state) state { return state{iT: 2 + math.Cos(s), iPhi: 1} },
		elementTol: 1, clockTol: 1e-10, longest: 0.5,
	}
	path, err := follow(t.Context(), clock, point{y: state{iP: 10}}, 0.5, func(y state) bool { return y[iPhi] > maxKept }, nil)
	if err != nil || len(path.steps) >= maxKept {
		t.Fatal(err)
	}
	for _, s := range []float64{0.7, 1234.5, maxKept - 0.2} {
		at, err := path.atTime(2*s + math.Sin(s))
		if err != nil {
			t.Fatal(err)
		}
		reference.Near(t, "s", at.s, s, 1e-10)
	}
}

func TestSolveStopsWhenAsked(t *testing.T) {
	c, _ := orbitfit.CellAt(12, 0.4)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Solve(ctx, orbitfit.Model{toyPatch(c, 1e-2)}, Problem{P: 12, Ecc: 0.4, Coupling: 1e-9, Mode: Direct}, 2, nil, func(float64) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestManySamplesAreTheSameAsFew(t *testing.T) {
	for _, p := range []Problem{
		{P: 12, Ecc: 0.4, Coupling: 1e-3, Mode: Averaged},
		{P: 8, Ecc: 0, Coupling: 1e-6, Mode: Averaged},
		{P: 10, Ecc: 0.8, Coupling: 1e-4, Duration: 1e5, Mode: Adiabatic},
		{P: 12, Ecc: 0.4, Coupling: 0.05, Duration: 60, Mode: Averaged},
	} {
		const every = denseSamples / 20
		many := solveToy(t, p, 1e-4, 20*every+1)
		for i, want := range solveToy(t, p, 1e-4, 21).Samples {
			got := many.Samples[i*every]
			reference.Near(t, fmt.Sprintf("%+v: φ(%g)", p, want.T), got.Phi, want.Phi, 1e-7)
			reference.Near(t, "r", got.R/want.R, 1, 1e-7)
			reference.Near(t, "e", got.Ecc, want.Ecc, 1e-8)
		}
	}
}

func TestTheForecastCountsTheTurns(t *testing.T) {
	c, _ := orbitfit.CellAt(12, 0.4)
	p := Problem{P: 12, Ecc: 0.4, Coupling: 0.01, Duration: 1e4, Mode: Direct}
	turns, seconds, err := Forecast(t.Context(), orbitfit.Model{toyPatch(c, 1e-4)}, p)
	if err != nil || math.IsNaN(seconds) || math.IsInf(seconds, 0) {
		t.Fatal(seconds, err)
	}
	reference.Near(t, "the turns", turns, solveToy(t, p, 1e-4, 2).last().Phi/(2*math.Pi), 0.5)
}

// An inspiral that starts at an event of another goes on as that one does.
func TestAStartAtAnyPhase(t *testing.T) {
	for mode, allowed := range map[string]float64{Direct: 1e-8, Averaged: 1e-4, Adiabatic: 1e-3} {
		for _, lead := range []float64{90, 290} { // on the way out, and on the way in
			p := Problem{P: 12, Ecc: 0.4, Coupling: 1e-4, Duration: lead, Mode: mode}
			from := solveToy(t, p, fine, 2).last()
			p.Duration = 9 * lead
			whole := solveToy(t, p, fine, 9*120+1)
			p.P, p.Ecc, p.Chi, p.Phi, p.Duration = from.P, from.Ecc, from.Chi, from.Phi, 8*lead
			for i, got := range solveToy(t, p, fine, 8*240+1).Samples {
				if want := whole.Samples[120+i/2]; i%2 == 0 {
					reference.Near(t, mode+": φ", got.Phi, want.Phi, allowed)
					reference.Near(t, mode+": χ", got.Chi, want.Chi, allowed)
				}
			}
		}
	}
}

func TestTheMotionIsTheSolutionInAnyOrderOfTimes(t *testing.T) {
	for _, mode := range []string{Direct, Averaged, Adiabatic} {
		p := Problem{P: 9, Ecc: 0.4, Chi: 2, Phi: 1, Coupling: 3e-3, Mode: mode}
		want := solveToy(t, p, 1e-4, 30)
		high, _ := orbitfit.CellAt(9, 0.4)
		low, _ := orbitfit.CellAt(6.9, 0.3)
		motion, err := Follow(t.Context(), orbitfit.Model{toyPatch(high, 1e-4), toyPatch(low, 1e-4)}, p)
		if err != nil {
			t.Fatal(err)
		}
		at := motion.Cursor()
		for k := range want.Samples {
			s := want.Samples[k*7%30]
			got := at(min(s.T, motion.End))
			reference.Near(t, mode+": φ", got.Phi, s.Phi, 1e-7)
			reference.Near(t, mode+": χ", got.Chi, s.Chi, 1e-7)
			if s.T > motion.End/10 && s.T < 0.9*motion.End { // each takes the largest distance at its own samples
				reference.Near(t, mode+": the error", got.PhiErr/s.phiErr(), 1, 0.5)
			}
		}
	}
}
