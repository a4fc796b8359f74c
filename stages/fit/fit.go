// Package fit interpolates the force on a few dozen geodesics to one patch of a force model.
package fit

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table force_model or flux_model. It reads one table of each
// geodesic, which is force or summary: first the cell's checks, then its nodes.
var Stage = stage.Define("fit", run)

// Params are the stage's parameters.
type Params struct {
	Cell  orbitfit.Cell   `json:"cell"`
	Nodes []orbitfit.Node `json:"nodes"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	geodesics := make([]orbitfit.Sample, len(in))
	for i, input := range in {
		var err error
		if geodesics[i], err = Geodesic(input); err != nil {
			return err
		}
	}
	checks := len(in) - len(p.Nodes)
	fit := orbitfit.NewFit(p.Cell, forcemodel.Norm, geodesics[:checks])
	for i, node := range p.Nodes {
		fit.Add(node, geodesics[checks+i])
	}
	stage.Write(out, modelrows.Table(in[0].Table == schemas.Summary.Name), modelrows.Rows(orbitfit.Model{forcemodel.Trim(fit.Patch(), geodesics[:checks])}))
	return nil
}

// Geodesic reads the acceleration on a geodesic from its force table, which must
// be evenly spaced in χ. From its summary it reads what the fluxes say instead.
func Geodesic(input stage.Input) (orbitfit.Sample, error) {
	if input.Table == schemas.Summary.Name {
		return fromSummary(input)
	}
	table, err := stage.Read(stage.Inputs{input}, schemas.Force)
	if err != nil {
		return orbitfit.Sample{}, err
	}
	o, err := geodesic.New(table[0].P, table[0].Ecc)
	if err != nil {
		return orbitfit.Sample{}, err
	}
	var samples []forcemodel.Sample
	for _, row := range table {
		samples = append(samples, forcemodel.Project(row.Chi, o.State(row.Chi), rows.Force(row.Force), rows.Force(row.Err)))
	}
	return forcemodel.FromSamples(o.P, o.Ecc, samples), nil
}

func fromSummary(input stage.Input) (orbitfit.Sample, error) {
	table, err := stage.Read(stage.Inputs{input}, schemas.Summary)
	if err != nil {
		return orbitfit.Sample{}, err
	}
	s := table[0]
	o, errOrbit := geodesic.New(s.P, s.Ecc)
	f, err := catalog.Named(s.Field)
	if err := cmp.Or(errOrbit, err); err != nil {
		return orbitfit.Sample{}, err
	}
	// On a very wide orbit the horizon takes next to nothing, and what is computed
	// for it is rounding error, which the decay of e would magnify by 1/e².
	if weak := f.Estimate(o.State(1)); weak.Horizon < 1e-12*weak.Infinity {
		s.Flux.EHorizon, s.Flux.JHorizon, s.FluxErr.EHorizon, s.FluxErr.JHorizon = 0, 0, 0, 0
	}
	energy, momentum := s.Flux.EInfinity+s.Flux.EHorizon, s.Flux.JInfinity+s.Flux.JHorizon
	worst := max((s.FluxErr.EInfinity+s.FluxErr.EHorizon)/energy, (s.FluxErr.JInfinity+s.FluxErr.JHorizon)/momentum)
	return forcemodel.FromFluxes(o, energy, momentum, worst), nil
}
