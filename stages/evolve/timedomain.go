package evolve

import (
	"context"
	"unsafe"

	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/gridrows"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// solutions returns what a task of the paper's methods evolves. Of base it takes
// the orbit and the times.
func (p Params) solutions(base gridrun.Run) ([]gridrun.Run, []multipole.Mode) {
	r := gridrun.Run{
		Method: gridrun.Method(p.Method), Orbit: base.Orbit, Times: base.Times,
		Slice: p.Slice, Step: p.Step, Advanced: p.Advanced, Lead: p.Lead,
	}
	if p.M != nil {
		return []gridrun.Run{r}, []multipole.Mode{{L: p.L, M: *p.M}}
	}
	return []gridrun.Run{r, r.Check()}, gridrun.Modes(p.L)
}

// Cost estimates a task of the paper's methods, on the orbit and at the times of base.
func Cost(p Params, base gridrun.Run) (total gridrun.Cost) {
	runs, modes := p.solutions(base)
	for _, r := range runs {
		total = total.Plus(r.Cost(modes))
	}
	// The table is held both as rows and encoded, and the collector lets the heap
	// grow to twice what is in use.
	total.Bytes = 2 * (total.Bytes + 2*total.Points*float64(unsafe.Sizeof(schemas.GridRow{})))
	return total
}

func runTimeDomain(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	o, points, err := rows.Worldline(in)
	if err != nil {
		return err
	}
	runs, modes := p.solutions(gridrun.Run{Orbit: o, Times: gridrun.Times(o, points)})
	if err := runs[0].Validate(p.L); err != nil {
		return err
	}
	cost := Cost(p, runs[0])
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
	stage.Write(out, schemas.Grid, gridrows.Table(runs[0].Method, records[0], records[1]))
	return nil
}
