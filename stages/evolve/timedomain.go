package evolve

import (
	"context"
	"unsafe"

	"github.com/selfforce/selfforce/internal/diamond"
	"github.com/selfforce/selfforce/internal/memory"
	"github.com/selfforce/selfforce/internal/multipole"
	"github.com/selfforce/selfforce/internal/stage"
	"github.com/selfforce/selfforce/internal/timedomain"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/gridrows"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// solutions returns what a task of the paper's methods evolves. Of base it takes
// the orbit and the times.
func (p Params) solutions(base timedomain.Run) ([]timedomain.Run, []multipole.Mode) {
	r := timedomain.Run{
		Method: timedomain.Method(p.Method), Orbit: base.Orbit, Times: base.Times,
		Slice: p.Slice, Step: p.Step, Advanced: p.Advanced, Lead: p.Lead,
	}
	if p.M != nil {
		return []timedomain.Run{r}, []multipole.Mode{{L: p.L, M: *p.M}}
	}
	return []timedomain.Run{r, r.Check()}, timedomain.Modes(p.L)
}

// Cost estimates a task of the paper's methods, on the orbit and at the times of base.
func Cost(p Params, base timedomain.Run) (total timedomain.Cost) {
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
	runs, modes := p.solutions(timedomain.Run{Orbit: o, Times: timedomain.Times(o, points)})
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
