package analyze

import (
	"slices"

	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// scattering has the changes of angle, and the losses, which are held to the tolerance with the force.
func (s *summary) scattering(integrals []schemas.IntegralRow) {
	value, err := &s.Scattering, &s.ScatteringErr
	s.under("angle", func() {
		value.Conservative, err.Conservative = s.judge(rows.Integral(integrals, rows.AngleConservative))
		value.Dissipative, err.Dissipative = s.judge(rows.Integral(integrals, rows.AngleDissipative))
	})
	energy, momentum := rows.Integral(integrals, rows.EnergyLost), rows.Integral(integrals, rows.MomentumLost)
	value.ELost, err.ELost, value.JLost, err.JLost = energy.Value, energy.Total(), momentum.Value, momentum.Total()
	if slices.Contains(s.wanted, "force") {
		s.under("force", func() {
			s.judge(energy)
			s.judge(momentum)
		})
	}
}

// deflection follows the same four along the mesh.
func deflection(s rows.Subject, forces []schemas.ForceRow) []schemas.DeflectionRow {
	influence := observables.Influence(s.Orbit, s.Points)
	along := func(value func(i int) float64) []float64 { return observables.Accumulate(s.Orbit, s.Points, value) }
	turn := func(i int, v schemas.Vector) float64 {
		return influence[i][0]*v.T + influence[i][1]*v.R + influence[i][2]*v.Phi
	}
	conservative := along(func(i int) float64 { return turn(i, forces[i].Conservative) })
	dissipative := along(func(i int) float64 { return turn(i, forces[i].Dissipative) })
	energy := along(func(i int) float64 { return forces[i].Force.T })
	momentum := along(func(i int) float64 { return -forces[i].Force.Phi })

	table := make([]schemas.DeflectionRow, len(energy))
	for i, p := range s.Points[len(s.Points)-len(table):] {
		table[i] = schemas.DeflectionRow{
			Elements: s.Row.Elements, Position: rows.Position(p.Point),
			Scattering: schemas.Scattering{Conservative: conservative[i], Dissipative: dissipative[i], ELost: energy[i], JLost: momentum[i]},
		}
	}
	return table
}
