package inspiral

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// guessStart returns a p that leaves about the request's time. On a wide orbit that
// time goes as p³ for a dipole and as p⁴ for a quadrupole, and at the end as the gap squared.
func (r Request) guessStart(quadrupole bool) float64 {
	factor, power := 0.65, 1.0
	if quadrupole {
		factor, power = 0.02, 2
	}
	end, gap := 6+2*r.Ecc, 1.0
	for range 20 {
		gap = math.Sqrt(gap * math.Sqrt(r.TimeLeft*r.Coupling*math.Pow(1-r.Ecc*r.Ecc, 1.5)/(factor*math.Pow(end+gap, power))))
	}
	return min(MaxP, end+max(MinGap, gap))
}

// findStart returns the p from which the adiabatic inspiral ends after the request's time. A crude
// model of the fluxes comes first, so that no costly patch is computed for a guess that is far off.
func (s *study) findStart(ctx context.Context) (p float64, err error) {
	crude := &study{Request: s.Request, line: s.line}
	crude.Mode, crude.Tol = inspiral.Adiabatic, MaxTol
	if err := crude.aim(ctx, 1e-3); err != nil {
		return 0, err
	}
	fine := &study{Request: s.Request, line: s.line}
	fine.P = crude.P
	err = fine.aim(ctx, 1e-12)
	return fine.P, err
}

// aim moves the start by the secant method in ln(gap) and ln(time), until it misses the time by less than a share.
func (s *study) aim(ctx context.Context, share float64) error {
	s.Duration = 0
	var lastGap, lastMiss float64
	for round, slope := 0, 2.5; ; round++ {
		var end float64
		err := s.covering(ctx, func() (err error) {
			end, err = inspiral.Scout(ctx, s.model, s.problem())
			return err
		})
		gap, miss := orbitfit.Gap(s.P, s.Ecc), math.Log(end/s.TimeLeft)
		// The time jumps by about the model's error where the track meets another patch.
		if err != nil || math.Abs(miss) < share || round >= 8 && math.Abs(miss) < s.Tol || round == 40 {
			return err
		}
		if round > 0 && gap != lastGap {
			slope = min(6, max(1.5, (miss-lastMiss)/math.Log(gap/lastGap)))
		}
		switch {
		case miss > 0 && gap <= MinGap*(1+1e-9):
			return refusal.Errorf("time-left = %v is too short: the nearest start, %g above the separatrix, leaves %.3g", s.TimeLeft, MinGap, end)
		case miss < 0 && s.P == MaxP:
			return refusal.Errorf("time-left = %v is too long: the widest start, at p = %g, leaves %.3g", s.TimeLeft, MaxP, end)
		}
		lastGap, lastMiss = gap, miss
		s.P = min(MaxP, 6+2*s.Ecc+max(MinGap, gap*math.Exp(-miss/slope)))
	}
}
