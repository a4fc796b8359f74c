package main

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// printFindings prints the summary of one orbit.
func printFindings(line func(label, format string, args ...any), s *schemas.SummaryRow) {
	f, err := catalog.Named(s.Field)
	if err != nil {
		return
	}
	traits := f.Traits()
	unit := func(ofCharge string) string { return rows.Unit(f, ofCharge) }

	label, names, units := "flux", [2]string{"dE/dt", "dJ/dt"}, [2]string{"q²/M²", "q²/M"}
	x, xErr, effects := schemas.Radiated(s.Flux), schemas.Radiated(s.FluxErr), "precession"
	if rows.Gives(*s, "passage") {
		label, names, units, x, xErr = "radiated", [2]string{"E", "J"}, [2]string{"q²/M", "q²"}, s.Radiated, s.RadiatedErr
	}
	switch constants := fmt.Sprintf("E = %.10g, J = %.10g M", s.E, s.J); {
	case s.Speed != 0:
		line("", "%s, r_min = %.8g M, angle = %.10g", constants, s.Passage.Periastron, s.Passage.Angle)
		effects = "angle"
	case s.Plunge:
		line("", "a plunge from infinity, which crosses the horizon %.10g rad after r = 3 M", s.Fall.Angle)
	case math.IsNaN(s.Period):
		line("", "%s", constants)
	default:
		line("", "%s, T_r = %.8g M, Φ_r = %.8g", constants, s.Period, s.Angle)
	}
	if f != catalog.All[0] {
		line("field", "%s, of %s", traits.Name, traits.Source)
	}

	measure, hasForce := "of each total", rows.Gives(*s, "force")
	if hasForce {
		measure = "of the peak"
		line("peak", "F_t   = %s q²/M²", withError(s.Peak.T, s.PeakErr.T))
		line("", "F_r   = %s q²/M²", withError(s.Peak.R, s.PeakErr.R))
		line("", "F_phi = %s q²/M", withError(s.Peak.Phi, s.PeakErr.Phi))
	} else if s.Want == "" {
		line("force", "not computed, since the local gravitational force depends on the gauge")
		line("", "add --want %s for its conservative effects", effects)
	}
	if rows.Gives(*s, "potential") {
		line("", "Phi   = %s q/M", withError(s.PeakPhi, s.PeakPhiErr))
	}
	if s.DeltaU != 0 {
		line("redshift", "ΔU = %s μ/M", withError(s.DeltaU, s.DeltaUErr))
	}
	if x, err := s.Scattering, s.ScatteringErr; x != (schemas.Scattering{}) {
		line("angle", "conservative change = %s %s", withError(x.Conservative, err.Conservative), unit("q²/(μM)"))
		line("", "dissipative change  = %s %s", withError(x.Dissipative, err.Dissipative), unit("q²/(μM)"))
		if traits.Force {
			line("lost", "E = %s q²/M", withError(x.ELost, err.ELost))
			line("", "J = %s q²", withError(x.JLost, err.JLost))
		}
		measure = strings.Replace(measure, "peak", "peak or the total", 1)
	}
	printAction(line, s, unit)
	if s.Want != "" {
		measure += " (" + s.Want + ")"
	}
	line("error", "at most %.1e %s, by %s with lmax = %d", s.Error, measure, s.Method, s.LMax)

	energy, momentum := x.EInfinity+x.EHorizon, x.JInfinity+x.JHorizon
	switch {
	case !hasForce || strings.Contains(s.Want, "fluxes"):
		line(label, "%s = %s %s", names[0], withError(energy, xErr.EInfinity+xErr.EHorizon), unit(units[0]))
		line("", "%s = %s %s", names[1], withError(momentum, xErr.JInfinity+xErr.JHorizon), unit(units[1]))
	case !math.IsNaN(s.BalanceE):
		line(label, "%s = %.8e %s, which the work done balances to %.0e", names[0], energy, units[0], math.Abs(s.BalanceE))
		line("", "%s = %.8e %s,  which the torque balances to %.0e", names[1], momentum, units[1], math.Abs(s.BalanceJ))
	}
	if rows.Gives(*s, "waves_only") {
		line("", "that is to infinity; no flux into the horizon is given, since its sum over ℓ diverges for a particle that crosses")
	}
	if p, err := s.Momentum, s.MomentumErr; err.X > 0 {
		line("momentum", "P_x = %s %s", withError(p.X, err.X), unit("q²/M"))
		line("", "P_y = %s %s", withError(p.Y, err.Y), unit("q²/M"))
	}
	if s.WavesError > 0 {
		line("waves", "in error by at most %.1e of their peak; selfforce waves writes them", s.WavesError)
	}
	if !math.IsNaN(s.DelayPhi) {
		line("delay", "F_phi peaks %.4g M after periastron", s.DelayPhi)
	}
}

// printAction prints what a summary has from the radial action.
func printAction(line func(label, format string, args ...any), s *schemas.SummaryRow, unit func(string) string) {
	if rows.Has(s.Action) {
		line("action", "W = %s %s", withError(s.Action, s.ActionErr), unit("q²/μ"))
	}
	if x, err := s.ByAction, s.ByActionErr; rows.Gives(*s, "action") {
		line("", "conservative change of the angle = %s %s", withError(x.Conservative, err.Conservative), unit("q²/(μM)"))
		line("", "dissipative change of the angle  = %s %s", withError(x.Dissipative, err.Dissipative), unit("q²/(μM)"))
	}
	if !rows.Gives(*s, "precession") {
		return
	}
	label, errs := "fixed Ω", rows.Precession(&s.PrecessionErr)
	if s.Ecc > 0 {
		label = "fixed E,J"
	}
	for i, c := range rows.Precession(&s.Precession) {
		if rows.Has(*c.Value) {
			pad := strings.Repeat(" ", 4-utf8.RuneCountInString(strings.ReplaceAll(c.Symbol, "\u0304", ""))) // a bar takes no room
			line(label, "%s%s = %s %s", c.Symbol, pad, withError(*c.Value, *errs[i].Value), unit(c.Unit))
			label = ""
		}
	}
	if s.Ecc == 0 && s.P <= 6 {
		line("", "only circles with p > 6 are stable, and have a radial frequency to change")
	}
}
