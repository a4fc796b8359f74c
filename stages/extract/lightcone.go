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
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/histories"
	"github.com/selfforce/selfforce/internal/results/rows"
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
	for k, mode := range histories.Readers(s, sources, nodes, waves) {
		if err := ctx.Err(); err != nil {
			return err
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
