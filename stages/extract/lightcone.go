package extract

import (
	"cmp"
	"context"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// runLightcone also writes waveform. The method imposes the jumps, so it has no
// residuals to report. The modes that were not solved come from the wkb table.
func runLightcone(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	nodes, errNodes := stage.Read(in, schemas.Lightcone)
	waves, errWaves := s.Waves(in)
	if err := cmp.Or(errNodes, errWaves); err != nil {
		return err
	}

	var sums moments
	var fields []schemas.FieldRow
	var waveform []schemas.WaveformRow
	for _, k := range field.Sources(s.Field, p.L) {
		if err := ctx.Err(); err != nil {
			return err
		}
		var mode reader
		if label := rows.Label(k.Mode); nodes[0].Mode == label {
			mode, nodes = solved(nodes)
		} else {
			mode = local(waves, k)
		}
		for i, at := range s.Points {
			jump := k.Jump(at.State)
			half := jump.Scale(0.5, 0.5)
			mean, check, infinity := mode(s.Orbit.Fold(at.Sigma), at.State, half)
			sums.add(k, s.Points, i, mean, jump, check)
			if at.Sample {
				u := infinity * cmplx.Rect(1, -float64(k.M)*at.Phi)
				waveform = append(waveform, schemas.WaveformRow{
					Mode: rows.Label(k.Mode), Sample: int32(i), RetardedTime: at.T - geodesic.Tortoise(at.R),
					U: u, H: k.Sector.Waveform(k.Lambda()) * u,
				})
			}
			if p.Modes {
				fields = append(fields, schemas.FieldRow{
					Mode: rows.Label(k.Mode), Point: int32(i),
					Inside: rows.Multipole(k.Mode, mean.Minus(half)), Outside: rows.Multipole(k.Mode, mean.Plus(half)), Check: rows.Multipole(k.Mode, check),
				})
			}
		}
	}
	stage.Write(out, schemas.Moments, sums.table(p.L))
	stage.Write(out, schemas.Waveform, waveform)
	if p.Modes {
		stage.Write(out, schemas.Fields, fields)
	}
	return nil
}

// A reader gives one mode at an event, where half is half its jump: the mean of its
// two sides, the same in the check, and the field at infinity.
type reader func(sigma float64, at geodesic.State, half multipole.Field) (mean, check multipole.Field, infinity complex128)

func local(waves *singular.Waves, k field.Source) reader {
	mode, rival := waves.Mode(k)
	return func(sigma float64, at geodesic.State, _ multipole.Field) (mean, check multipole.Field, infinity complex128) {
		return mode.At(sigma, at), rival.At(sigma, at), 0
	}
}

// solved reads the mode that the table starts with.
func solved(table []schemas.LightconeRow) (mode reader, rest []schemas.LightconeRow) {
	main, rest := nextHistory(table)
	crude, rest := nextHistory(rest)
	return func(sigma float64, _ geodesic.State, half multipole.Field) (mean, check multipole.Field, infinity complex128) {
		node := main.At(sigma)
		return node.Inside.Plus(half), crude.At(sigma).Inside.Plus(half), node.Infinity
	}, rest
}

// nextHistory takes the leading rows that belong to one solution of one mode.
func nextHistory(table []schemas.LightconeRow) (h lightcone.History, rest []schemas.LightconeRow) {
	n := 1
	for n < len(table) && table[n].Mode == table[0].Mode && table[n].Check == table[0].Check {
		n++
	}
	sigma, nodes := make([]float64, n), make([]lightcone.Node, n)
	for i, row := range table[:n] {
		sigma[i] = cmp.Or(row.Chi, row.Sigma) // a file has one of the two
		nodes[i] = lightcone.Node{Inside: multipole.Field{U: row.U, Ut: row.Ut, Us: row.Us}, Infinity: row.Infinity, Horizon: row.Horizon}
	}
	return lightcone.NewHistory(sigma, nodes), table[n:]
}
