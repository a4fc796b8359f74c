package analyze

import (
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// retardation fills in the summary's delays, and writes the tables retardation and weak_field.
func retardation(s *schemas.SummaryRow, force observables.Pair, points []worldline.Point, out *stage.Outputs) {
	s.DelayR, s.DelayPhi = force.Retarded.Delay(multipole.R), force.Retarded.Delay(multipole.Phi)

	var fits []schemas.RetardationRow
	var curves []schemas.WeakFieldRow
	for _, radius := range observables.Radii {
		fit := force.Retardation(radius)
		fits = append(fits, schemas.RetardationRow{
			Elements: s.Elements, Radius: radius.Name, DelayRadius: fit.R, Mismatch: fit.Mismatch,
			WeakFitted: fit.WeakFitted, WeakDelayed: fit.WeakDelayed, WeakPrompt: fit.WeakPrompt, WeakRadial: fit.WeakRadial,
		})
		if radius.Name == observables.Areal.Name {
			s.DelayRadius, s.WeakDelayed, s.WeakPrompt = fit.R, fit.WeakDelayed, fit.WeakPrompt
		}
		for i, at := range points {
			if !at.Sample {
				break
			}
			shift := radius.Echo(at.R, fit.R)
			retarded, advanced := force.Shifted(at.T, shift)
			curves = append(curves, schemas.WeakFieldRow{
				Elements: s.Elements, Radius: radius.Name, Sample: int32(i), Position: rows.Position(at.Point), Shift: shift,
				Weak: rows.Vector(radius.WeakField(at.State)), Retarded: rows.Vector(retarded), Advanced: rows.Vector(advanced),
			})
		}
	}
	stage.Write(out, schemas.Retardation, fits)
	stage.Write(out, schemas.WeakField, curves)
}
