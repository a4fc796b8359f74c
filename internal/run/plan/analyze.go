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
		inputs = slices.Concat(inputs, checkedFluxes(extracts), each(extracts, schemas.Waveform.Name))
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

// checkedFluxes is what the solver reports of each mode, in the evolve tasks that some
// extract tasks read. The paper's methods report nothing.
func checkedFluxes(extracts []*graph.Task) (outputs []graph.Output) {
	for _, t := range extracts {
		if i := slices.IndexFunc(t.Inputs, func(in graph.Output) bool { return in.Table == schemas.Lightcone.Name }); i >= 0 {
			outputs = append(outputs, t.Inputs[i].Task.Output(schemas.CheckedFluxes.Name))
		}
	}
	return outputs
}
