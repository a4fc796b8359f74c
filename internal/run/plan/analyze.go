package plan

import (
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/analyze"
)

// analyze plans the analyze stage, and adds its tables to the results. found is what
// earlier stages found of the field at the particle.
func (p *Plan) analyze(extracts []*graph.Task, found []graph.Output) *graph.Task {
	r, inputs := p.Request, p.worldline(found...)
	tables := r.diagnostics()
	for _, table := range tables {
		inputs = append(inputs, each(extracts, table)...)
	}
	if r.Method == Lightcone {
		for _, t := range extracts {
			inputs = append(inputs, evolved(t).Output(schemas.CheckedFluxes.Name), t.Output(schemas.Waveform.Name))
		}
		tables = append(tables, schemas.Fluxes.Name, schemas.Waveform.Name)
	}
	// The weak field that the paper compares with is that of an electric charge.
	params := analyze.Params{Field: r.Field, Method: r.Method, LMax: r.LMax, Tol: r.Tol, Retardation: p.Field == em.Field && p.Path.Traits().Repeats()}
	if params.Retardation {
		tables = append(tables, schemas.Retardation.Name, schemas.WeakField.Name)
	}
	if p.Field.Traits().Force && !p.Path.Traits().Repeats() {
		tables = append(tables, schemas.Deflection.Name)
	}

	t := graph.NewTask(analyze.Stage, r.Subject(), params, inputs...)
	for _, table := range append(tables, schemas.Summary.Name) {
		p.Results = append(p.Results, t.Output(table))
	}
	return t
}

// evolved is the evolve task that an extract task reads.
func evolved(extracted *graph.Task) *graph.Task {
	return extracted.Inputs[slices.IndexFunc(extracted.Inputs, func(in graph.Output) bool { return in.Table == schemas.Lightcone.Name })].Task
}
