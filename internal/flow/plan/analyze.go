package plan

import (
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/analyze"
)

// analyze plans the analyze stage, and adds its tables to the results.
func (p *Plan) analyze(extracts []*graph.Task, regularized, parts *graph.Task) *graph.Task {
	r := p.Request
	inputs := p.worldline(parts.Output(schemas.PointForce.Name), regularized.Output(schemas.Regularized.Name))
	if r.Method == Lightcone {
		inputs = slices.Concat(inputs, each(extracts, schemas.Fluxes.Name), each(extracts, schemas.Waveform.Name))
	}
	for _, table := range r.diagnostics() {
		inputs = append(inputs, each(extracts, table)...)
	}
	t := graph.NewTask(analyze.Stage, r.Subject(), analyze.Params{Method: r.Method, LMax: r.LMax, Tol: r.Tol}, inputs...)
	p.Results = append(p.Results, t.Output(schemas.Summary.Name), t.Output(schemas.Fluxes.Name), t.Output(schemas.Waveform.Name))
	for _, table := range r.diagnostics() {
		p.Results = append(p.Results, t.Output(table))
	}
	p.Results = append(p.Results, t.Output(schemas.Retardation.Name), t.Output(schemas.WeakField.Name))
	return t
}
