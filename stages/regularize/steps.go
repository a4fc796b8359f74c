package regularize

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// steps returns the mode ℓ at point i: the mean of its two sides, and that less B, less D₁ too, and less all.
func steps(s *modesum.Solution, i, l int) [4]field.Parts {
	sum, mean := &s.Sums[i], s.Modes[i][l].Mean
	lessB := mean.Minus(sum.B)
	return [4]field.Parts{mean, lessB, lessB.Minus(sum.D[0].Times(singular.Shape(1, l))), sum.Remainders[l]}
}

func tetrad(parts field.Parts) schemas.Tetrad { return schemas.Tetrad(em.TetradOf(parts)) }

// modeSteps fills the columns of every field, and the table keeps those of its own.
// The electric field's follow the paper, and include its parameters in closed form.
func modeSteps(orbit schemas.Elements, s *modesum.Solution) []schemas.ModeRow {
	samples := worldline.Samples(s.Points)
	table := make([]schemas.ModeRow, 0, len(samples)*len(s.Modes[0]))
	for i, at := range samples {
		closed := em.ClosedForm(at.State)
		for l := range s.Modes[i] {
			step, half := steps(s, i, l), closed.A.Parts().Times(float64(l)+0.5)
			values := func(n int) schemas.Values {
				v := s.Field.Observe(step[n], at.State)
				return schemas.Values{Force: rows.Vector(v.Force()), Phi: v[field.Potential]}
			}
			table = append(table, schemas.ModeRow{
				Elements: orbit, Sample: int32(i), Position: rows.Position(at.Point), L: int32(l),
				Outside: tetrad(step[0].Plus(half)), Inside: tetrad(step[0].Minus(half)),
				LessA: tetrad(step[0]), LessB: tetrad(step[1]), LessD: tetrad(step[2]), LessAll: tetrad(step[3]),
				Parameters: schemas.Parameters{A: schemas.Tetrad(closed.A), B: schemas.Tetrad(closed.B), D: schemas.Tetrad(closed.D)},
				Values:     schemas.ValueSteps{LessA: values(0), LessB: values(1), LessD: values(2), LessAll: values(3)},
			})
		}
	}
	return table
}

func redshift(orbit schemas.Elements, s *modesum.Solution) (table []schemas.RedshiftRow) {
	weights := modesum.Weights(observables.MeanPotential(s.Points))
	for l := range s.Modes[0] {
		var mean [4]float64
		for i, at := range s.Points {
			for n, parts := range steps(s, i, l) {
				mean[n] += weights.Dot(i, s.Field.Observe(parts, at.State))
			}
		}
		table = append(table, schemas.RedshiftRow{
			Elements: orbit, L: int32(l), Mode: mean[0], LessB: mean[1], LessD: mean[2], LessAll: mean[3],
		})
	}
	return table
}
