// Package report turns tables of results into pages and figures. It computes
// no field: all that it shows is in the tables, or is interpolated from them.
package report

import (
	"errors"
	"fmt"

	"github.com/selfforce/selfforce/internal/files/continuum"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/schemas"
)

// FileName is the page's name in a results folder.
const FileName = "report.html"

// DefaultInclination is in degrees. From there both polarizations show, and modes of every m.
const DefaultInclination = 60

// Source says what was asked of a run.
type Source struct {
	Command string      `json:"command"`
	Field   string      `json:"field,omitempty"`
	P       float64     `json:"p,omitempty"`
	Ecc     float64     `json:"e,omitempty"`
	Speed   float64     `json:"v,omitempty"`
	Impact  float64     `json:"b,omitempty"`
	Far     float64     `json:"r_max,omitempty"`
	Window  *[2]float64 `json:"window,omitempty"`
	// Inclination is in degrees. Nil stands for DefaultInclination.
	Inclination *float64 `json:"inclination,omitempty"`
}

// Run holds the results of one orbit. What the run did not reach is nil.
type Run struct {
	Source
	Orbit   *geodesic.Orbit
	Force   *observables.Pair
	Summary *schemas.SummaryRow

	Line        []schemas.WorldlineRow
	PointForce  []schemas.ForceRow
	Modes       []schemas.ModeRow
	Fluxes      []schemas.FluxRow
	Waveform    []schemas.WaveformRow
	Retardation []schemas.RetardationRow
	Checks      Checks
}

// Load reads those tables of a run that are among the inputs.
func Load(source Source, in stage.Inputs) (*Run, error) {
	r := &Run{Source: source}
	var summary []schemas.SummaryRow
	var errOrbit error
	r.Orbit, errOrbit = continuum.Orbit(schemas.OrbitRow{
		Elements: schemas.Elements{P: source.P, Ecc: source.Ecc, Speed: source.Speed, Impact: source.Impact}, Passage: schemas.Passage{Far: source.Far},
	})
	if err := errors.Join(
		errOrbit, read(&summary, in, schemas.Summary), read(&r.Line, in, schemas.Worldline), read(&r.PointForce, in, schemas.PointForce),
		read(&r.Modes, in, schemas.Modes), read(&r.Fluxes, in, schemas.Fluxes), read(&r.Waveform, in, schemas.Waveform),
		read(&r.Retardation, in, schemas.Retardation), r.Checks.read(in),
	); err != nil {
		return nil, err
	}
	if len(r.Line) == 0 || r.PointForce != nil && len(r.PointForce) != len(r.Line) {
		return nil, errors.New("the worldline table is missing, or is not that of the force")
	}
	if summary != nil {
		r.Summary = &summary[0]
	}
	if r.PointForce != nil {
		force := continuum.Forces(r.Orbit, continuum.Points(r.Orbit, r.Line), r.PointForce)
		r.Force = &force
	}
	return r, nil
}

func read[R any](rows *[]R, in stage.Inputs, t *table.Table[R]) (err error) {
	*rows, err = stage.ReadAll(in, t)
	return err
}

// Conventions is what a reader of any page must know.
const Conventions = "Units have G = c = 1: M is the black hole's mass, q the particle's charge and μ its mass. " +
	"Components are covariant, in Schwarzschild coordinates."

// Page is the report of the run.
func (r *Run) Page() page.Page {
	p := page.Page{
		Title: "Self-force on the orbit " + OrbitName(r.P, r.Ecc), Command: r.Command,
		Lead: "The orbit is r = p/(1 + e cos χ), with t = φ = 0 at periastron. " + Conventions,
	}
	if r.Orbit.Circular() {
		p.Title, p.Lead = "Self-force on the circular orbit r = "+markup.Exact(r.P)+" M", Conventions
	}
	switch s := r.Summary; {
	case s == nil:
		p.Warnings = append(p.Warnings, "The run was stopped before its last stage, so this page shows only what it had reached.")
	case !s.Converged:
		p.Warnings = append(p.Warnings, fmt.Sprintf("Not converged: the error is %s of the peak force, and %s was asked for. The main cause is %s.",
			markup.Number(s.Error, 2), markup.Exact(s.Tol), causes[s.LimitedBy]))
	case s.Error > 0.01:
		p.Warnings = append(p.Warnings, fmt.Sprintf("The error reaches %s of the peak force, enough to show in the curves. The main cause is %s.",
			markup.Percent(s.Error), causes[s.LimitedBy]))
	}

	if !r.Orbit.Repeats() || r.Field != "" && r.Field != em.Field.Traits().Name {
		return p
	}
	v := r.passage()
	p.Sections = append(p.Sections, r.orbitSection())
	if r.Force != nil {
		p.Sections = append(p.Sections, v.forceSection(), v.partsSection())
	}
	if r.Modes != nil {
		p.Sections = append(p.Sections, r.modesSection())
	}
	if r.Summary != nil {
		p.Sections = append(p.Sections, v.retardationSection(), v.radiationSection(), r.diagnosticsSection())
	}
	return p
}

// OrbitName names an orbit in a sentence.
func OrbitName(p, e float64) string { return "p = " + markup.Exact(p) + ", e = " + markup.Exact(e) }
