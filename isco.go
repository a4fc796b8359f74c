package selfforce

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// ISCORequest is what [ISCO] is asked. Its zero value is a whole request.
type ISCORequest = request.ISCO

// ISCOResult is what [ISCO] found.
type ISCOResult struct {
	// Summary holds the shifts of the radius and the frequency, per q²/(μM) for a
	// particle of mass μ, and the coefficients of the force that give them. It
	// also holds the shift of the frequency by a second route, from circular orbits alone.
	// Gravity has only that route: its shift is per μ/M, and COmega is beside it.
	Summary schemas.ISCORow
	// Computed and Cached count, for each stage, the tasks that ran and that were skipped.
	Computed, Cached map[string]int
}

// ISCO computes how the conservative self-force on a charge or a mass
// shifts the innermost stable circular orbit. It uses the store, the options and ctx as [Run] does.
func ISCO(ctx context.Context, r ISCORequest, options Options) (*ISCOResult, error) {
	approach := plan.ApproachFor(r)
	wanted, err := plan.ISCO(approach)
	if err != nil {
		return nil, err
	}
	line, err := pipeline.Open(options, append(pipeline.FileNames(wanted), report.FileName)...)
	if err != nil {
		return nil, err
	}
	defer line.Close()

	done, err := line.Compute(ctx, wanted, graph.Order(wanted[0].Task))
	if err != nil {
		return nil, err
	}
	if err := line.Keep(done, wanted...); err != nil {
		return nil, err
	}
	rows, err := stage.Read(line.Tables(), schemas.ISCO)
	if err != nil {
		return nil, err
	}
	if err := line.AddPage(func(tables stage.Inputs) (page.Page, error) { return report.ISCO(approach.Command(), tables) }); err != nil {
		return nil, err
	}
	return &ISCOResult{Summary: rows[0], Computed: line.Computed, Cached: line.Cached}, line.Save("isco", approach)
}
