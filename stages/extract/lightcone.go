package extract

import (
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// runLightcone also writes fluxes and waveform. The method imposes the jumps
// and derives χ̂ and ξ from ψ, so it has no residuals of either to report.
func runLightcone(in stage.Inputs, out *stage.Outputs) error {
	o, points, err := rows.Worldline(in)
	if err != nil {
		return err
	}
	nodes, err := stage.Read(in, schemas.Lightcone)
	if err != nil {
		return err
	}
	fields := make([]schemas.FieldRow, 0, int(nodes[0].L+1)*len(points))
	var fluxes []schemas.FluxRow
	var waveform []schemas.WaveformRow
	for len(nodes) > 0 {
		label := nodes[0].Mode
		k := rows.Mode(label).Source()
		var main, check lightcone.History
		main, nodes = nextHistory(nodes)
		check, nodes = nextHistory(nodes)

		for i, p := range points {
			node, jump := main.At(p.Chi), k.Jump(p.State)
			fields = append(fields, schemas.FieldRow{
				Mode: label, Point: int32(i),
				Inside:  rows.Multipole(k.Mode, node.Inside),
				Outside: rows.Multipole(k.Mode, node.Inside.Plus(jump)),
				Check:   rows.Multipole(k.Mode, check.At(p.Chi).Inside.Plus(jump.Times(0.5))),
			})
			if p.Sample {
				waveform = append(waveform, schemas.WaveformRow{
					Mode: label, Sample: int32(i), RetardedTime: p.T - geodesic.Tortoise(p.R),
					U: node.Infinity * cmplx.Rect(1, -float64(k.M)*p.Phi),
				})
			}
		}
		infinity, horizon := main.Fluxes(o, k.Mode)
		fluxes = append(fluxes, schemas.FluxRow{Mode: label, Flux: schemas.Flux{
			EInfinity: infinity.E, EHorizon: horizon.E, JInfinity: infinity.J, JHorizon: horizon.J,
		}})
	}
	stage.Write(out, schemas.Fields, fields)
	stage.Write(out, schemas.Fluxes, fluxes)
	stage.Write(out, schemas.Waveform, waveform)
	return nil
}

// nextHistory takes the leading rows that belong to one solution of one mode.
func nextHistory(table []schemas.LightconeRow) (h lightcone.History, rest []schemas.LightconeRow) {
	n := 1
	for n < len(table) && table[n].Mode == table[0].Mode && table[n].Check == table[0].Check {
		n++
	}
	chi, nodes := make([]float64, n), make([]lightcone.Node, n)
	for i, row := range table[:n] {
		chi[i] = row.Chi
		nodes[i] = lightcone.Node{Inside: multipole.Field{U: row.U, Ut: row.Ut, Us: row.Us}, Infinity: row.Infinity, Horizon: row.Horizon}
	}
	return lightcone.NewHistory(chi, nodes), table[n:]
}
