package analyze

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// action has all that follows from the radial action, given the energy and the angular momentum that leave.
func (s *summary) action(subject rows.Subject, integrals []schemas.IntegralRow, energy, momentum modesum.Integral) {
	has := func(name string) bool {
		return slices.ContainsFunc(integrals, func(row schemas.IntegralRow) bool { return row.Name == name })
	}
	if s.Action, s.ActionErr = math.NaN(), math.NaN(); has(rows.Action) {
		w := rows.Integral(integrals, rows.Action)
		s.Action, s.ActionErr = w.Value, w.Total()
	}
	errs := rows.Precession(&s.PrecessionErr)
	for i, column := range rows.Precession(&s.Precession) {
		if *column.Value, *errs[i].Value = math.NaN(), math.NaN(); has(column.Name) {
			s.under("precession", func() { *column.Value, *errs[i].Value = s.judge(rows.Integral(integrals, column.Name)) })
		}
	}
	if !has(rows.AngleByAction) {
		return
	}
	judge := func(value, err *schemas.Turn) {
		value.Conservative, err.Conservative = s.judge(rows.Integral(integrals, rows.AngleByAction))
		value.Dissipative, err.Dissipative = s.judge(action.Dissipation(subject.Orbit, energy, momentum).Integral)
	}
	x, err := &s.ByAction, &s.ByActionErr
	s.under("action", func() { judge(x, err) })
	if !subject.Field.Traits().Force { // so this is the one route to the angle, and the losses are what is radiated
		s.under("angle", func() { judge(x, err) })
		s.Scattering = schemas.Scattering{Conservative: x.Conservative, Dissipative: x.Dissipative, ELost: energy.Value, JLost: momentum.Value}
		s.ScatteringErr = schemas.Scattering{Conservative: err.Conservative, Dissipative: err.Dissipative, ELost: energy.Total(), JLost: momentum.Total()}
	}
}
