// Package papergrid holds the stages evolve and extract of the paper's methods. It stands
// apart from those of the default method, so that an edit to one solver keeps the other's stored work.
package papergrid

import (
	"context"
	"unsafe"

	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
)

// Evolve writes the table grid.
var Evolve = stage.Define("evolve", evolve)

// EvolveParams are its parameters.
type EvolveParams struct {
	Method   string   `json:"method"`
	L        int      `json:"l"`
	Step     float64  `json:"step,omitempty"`
	Advanced bool     `json:"advanced,omitempty"` // evolve backwards in time
	Slice    *float64 `json:"slice,omitempty"`    // a time at which to keep the field at all r*
	M        *int     `json:"m,omitempty"`        // evolve this mode alone, with no check
	Lead     float64  `json:"lead,omitempty"`     // start this long before the first time, instead of choosing
}

// solutions returns what a task evolves. Of base it takes the orbit and the times.
func (p EvolveParams) solutions(base gridrun.Run) ([]gridrun.Run, []multipole.Mode) {
	r := gridrun.Run{
		Method: gridrun.Method(p.Method), Orbit: base.Orbit, Times: base.Times,
		Slice: p.Slice, Step: p.Step, Advanced: p.Advanced, Lead: p.Lead,
	}
	if p.M != nil {
		return []gridrun.Run{r}, []multipole.Mode{{L: p.L, M: *p.M}}
	}
	return []gridrun.Run{r, r.Check()}, gridrun.Modes(p.L)
}

// Cost estimates a task, on the orbit and at the times of base.
func (p EvolveParams) Cost(base gridrun.Run) (total gridrun.Cost) {
	runs, modes := p.solutions(base)
	for _, r := range runs {
		total = total.Plus(r.Cost(modes))
	}
	// The table is held both as rows and encoded, and the collector lets the heap
	// grow to twice what is in use.
	total.Bytes = 2 * (total.Bytes + 2*total.Points*float64(unsafe.Sizeof(schemas.GridRow{})))
	return total
}

func evolve(ctx context.Context, p EvolveParams, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin("", in, nil)
	if err != nil {
		return err
	}
	runs, modes := p.solutions(gridrun.Run{Orbit: s.Orbit, Times: gridrun.Times(s.Orbit, s.Points)})
	if err := runs[0].Validate(p.L); err != nil {
		return err
	}
	cost := p.Cost(runs[0])
	release, err := memory.Reserve(ctx, cost.Bytes)
	if err != nil {
		return err
	}
	defer release()

	var done, told float64
	progress := func(seconds float64) {
		if done += seconds; done > told+0.1 {
			told = done
			stage.Progress(ctx, min(1, done/cost.Seconds))
		}
	}
	var records [2][]diamond.Record
	for i, r := range runs {
		if records[i], err = r.Evolve(ctx, modes, progress); err != nil {
			return err
		}
	}
	stage.Write(out, schemas.Grid, gridTable(runs[0].Method, records[0], records[1]))
	return nil
}
