// Package extract turns what evolve kept of one multipole into its share of the
// ℓ-modes at each point of the world line. Later stages cannot tell which method ran.
package extract

import (
	"cmp"
	"context"
	"math/cmplx"
	"unsafe"

	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables shares and waveform. The modes that were not solved come from the wkb table.
var Stage = stage.Define("extract", run)

// Params are the stage's parameters.
type Params struct {
	Field  string `json:"field,omitempty"`
	Method string `json:"method"` // only recorded
	L      int    `json:"l"`
	Modes  bool   `json:"modes,omitempty"` // write the table fields too
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	nodes, errNodes := stage.View(in, schemas.Lightcone)
	waves, errWaves := s.Waves(in)
	if err := cmp.Or(errNodes, errWaves); err != nil {
		return err
	}

	sources, sums := field.Sources(s.Field, p.L), make(rows.Moments, len(s.Points))
	samples := len(worldline.Samples(s.Points))
	// The waveform is held both as rows and encoded, and the collector lets the heap double.
	release, err := memory.Reserve(ctx, 4*float64(samples*len(sources))*float64(unsafe.Sizeof(schemas.WaveformRow{})))
	if err != nil {
		return err
	}
	defer release()
	waveform := make([]schemas.WaveformRow, 0, samples*len(sources))
	var fields []schemas.FieldRow
	var places []singular.Place
	for i := 0; waves != nil && i < len(s.Points); i++ {
		places = append(places, waves.Place(s.Points[i].Sigma, s.Points[i].State))
	}
	for _, k := range sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		var main, crude lightcone.History
		main, nodes = nextHistory(nodes, k, false)
		crude, nodes = nextHistory(nodes, k, true)
		mode := solved(s, main, crude)
		if crude.Nodes == nil {
			mode = local(s, main, waves, k, places)
		}
		for i, at := range s.Points {
			jump := k.Jump(at.State)
			half := jump.Scale(0.5, 0.5)
			mean, check, infinity := mode(i, half)
			sums.Add(k, i, at.State, mean, check, jump)
			if at.Sample {
				u := infinity * cmplx.Rect(1, -float64(k.M)*at.Phi)
				waveform = append(waveform, schemas.WaveformRow{
					Mode: rows.Label(k.Mode), Sample: int32(i), RetardedTime: at.T - path.Tortoise(at.R),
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
	stage.Write(out, schemas.Shares, sums.Shares(s.Field, p.L, s.Points))
	stage.Write(out, schemas.Waveform, waveform)
	if p.Modes {
		stage.Write(out, schemas.Fields, fields)
	}
	return nil
}

// A reader gives one mode at point i, where half is half its jump: the mean of its
// two sides, the same in the check, and the field at infinity.
type reader func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128)

func solved(s rows.Subject, main, crude lightcone.History) reader {
	return func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128) {
		sigma := s.Path.Traits().Fold(s.Points[i].Sigma)
		node := main.At(sigma)
		return node.Inside.Plus(half), crude.At(sigma).Inside.Plus(half), node.Infinity
	}
}

// local reads a mode that WKB gives well enough. If it was solved too, either may be the
// better, and their distance must also stand for the radiation of the modes that were
// not solved. So the check is put twice as far away.
func local(s rows.Subject, main lightcone.History, waves *singular.Waves, k field.Source, places []singular.Place) reader {
	mode, rival := waves.Mode(k)
	return func(i int, half multipole.Field) (mean, check multipole.Field, infinity complex128) {
		if main.Nodes == nil {
			return mode.At(places[i]), rival.At(places[i]), 0
		}
		node := main.At(s.Path.Traits().Fold(s.Points[i].Sigma))
		mean = node.Inside.Plus(half)
		return mean, mode.At(places[i]).Scale(2, 2).Minus(mean), node.Infinity
	}
}

// nextHistory takes the leading rows that belong to one solution of the mode k, if there are any.
func nextHistory(table []schemas.LightconeRow, k field.Source, check bool) (h lightcone.History, rest []schemas.LightconeRow) {
	n := 0
	for n < len(table) && table[n].Mode == rows.Label(k.Mode) && table[n].Check == check {
		n++
	}
	if n == 0 {
		return h, table
	}
	sigma, nodes := make([]float64, n), make([]lightcone.Node, n)
	for i, row := range table[:n] {
		sigma[i] = cmp.Or(row.Chi, row.Sigma) // a file has one of the two
		nodes[i] = lightcone.Node{Inside: multipole.Field{U: row.U, Ut: row.Ut, Us: row.Us}, Infinity: row.Infinity, Horizon: row.Horizon}
	}
	return lightcone.NewHistory(sigma, nodes), table[n:]
}
