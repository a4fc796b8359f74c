// Package report turns tables of results into pages and figures. It computes
// no field: all that it shows is in the tables, or is interpolated from them.
package report

import (
	"errors"
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/results/rows"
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
	Fall    *rows.Fall  `json:"plunge,omitempty"`
	Window  *[2]float64 `json:"window,omitempty"`
	// Inclination is in degrees. Nil stands for DefaultInclination.
	Inclination *float64 `json:"inclination,omitempty"`
}

// row has the columns that name the path.
func (s Source) row() schemas.OrbitRow {
	if s.Fall != nil {
		return s.Fall.Row()
	}
	return schemas.OrbitRow{Elements: schemas.Elements{P: s.P, Ecc: s.Ecc, Speed: s.Speed, Impact: s.Impact}, Passage: schemas.Passage{Far: s.Far}}
}

// Run holds the results of one orbit. What the run did not reach is nil.
type Run struct {
	Source
	Path    path.Path
	Orbit   *geodesic.Orbit // the same, if it is a geodesic
	Force   *observables.Pair
	Summary *schemas.SummaryRow

	Line        []schemas.WorldlineRow
	Redshift    []schemas.RedshiftRow
	Deflection  []schemas.DeflectionRow
	PointForce  []schemas.ForceRow
	Modes       []schemas.ModeRow
	Fluxes      []schemas.FluxRow
	Harmonics   []schemas.HarmonicRow
	Frequencies []schemas.SpectrumRow
	Ringdown    []schemas.RingdownRow
	Retardation []schemas.RetardationRow
	Checks      Checks

	kind     kind
	portrait portrait
	points   []worldline.Point // of Line
	waves    waves.Signal
	sampled  []schemas.WaveformRow // in place of waves
}

// Load reads those tables of a run that are among the inputs.
func Load(source Source, in stage.Inputs) (*Run, error) {
	r := &Run{Source: source}
	var summary []schemas.SummaryRow
	var errOrbit, errField error
	r.kind, errField = kindOf(source.Field)
	named := source.row()
	r.Path, r.Orbit, errOrbit = rows.Path(named)
	if err := errors.Join(
		errOrbit, errField, stage.Into(&summary, in, schemas.Summary), stage.Into(&r.Line, in, schemas.Worldline), stage.Into(&r.PointForce, in, schemas.PointForce),
		stage.Into(&r.Modes, in, schemas.Modes), stage.Into(&r.Fluxes, in, schemas.Fluxes), stage.Into(&r.Frequencies, in, schemas.Spectrum), r.readWaves(in),
		stage.Into(&r.Harmonics, in, schemas.Harmonics), stage.Into(&r.Ringdown, in, schemas.Ringdown),
		stage.Into(&r.Retardation, in, schemas.Retardation), stage.Into(&r.Redshift, in, schemas.Redshift), stage.Into(&r.Deflection, in, schemas.Deflection), r.Checks.read(in),
	); err != nil {
		return nil, err
	}
	if len(r.Line) == 0 && r.Fluxes == nil || r.PointForce != nil && len(r.PointForce) != len(r.Line) {
		return nil, errors.New("the worldline table is missing, or is not that of the force")
	}
	if summary != nil {
		r.Summary, r.kind.want = &summary[0], summary[0].Want
	}
	r.kind.class = classOf(named.Elements)
	r.portrait, r.points = r.kind.portrait(r), rows.Points(r.Path, r.Line)
	if r.PointForce != nil {
		force := continuum.Forces(r.Orbit, r.points, r.PointForce)
		r.Force = &force
	}
	return r, nil
}

// Page is the report of the run. It has a section for each table that the run has.
func (r *Run) Page() page.Page {
	p := page.Page{Command: r.Command, Warnings: r.warnings()}
	p.Title, p.Lead = r.heading()
	if r.portrait.waves != nil {
		p.Sections = append([]page.Section{r.orbitSection()}, r.portrait.waves()...)
		return p
	}
	v := r.portrait.passage()
	of := func(draw func(View) page.Section) func() page.Section { return func() page.Section { return draw(v) } }
	for _, s := range []struct {
		has  bool
		draw func() page.Section
	}{
		{true, r.orbitSection},
		{r.Summary != nil && (r.Deflection != nil || r.kind.gives("radial-action") && !r.kind.gives("precession")), r.deflectionSection},
		{r.Summary != nil && r.kind.gives("precession"), r.precessionSection},
		{!r.kind.Traits().Force && r.kind.want == "", r.noForceSection},
		{r.Force != nil, of(r.portrait.force)},
		{r.Force != nil, of(r.portrait.parts)},
		{r.Force != nil && r.kind.Traits().Potential, of(r.portrait.mass)},
		{r.Modes != nil, r.modesSection},
		{r.Retardation != nil, of(r.portrait.retardation)},
		{r.hasWaves() && field.HasStrain(r.kind), v.strainSection},
		{r.Summary != nil, v.radiationSection},
		{r.Redshift != nil, r.redshiftSection},
		{r.Summary != nil, r.diagnosticsSection},
	} {
		if s.has {
			p.Sections = append(p.Sections, s.draw())
		}
	}
	return p
}

func (r *Run) heading() (title, lead string) {
	title = "Self-force on " + r.kind.Traits().Source
	if !r.kind.gives("force") && !r.kind.gives("angle") && !r.kind.gives("radial-action") || r.portrait.waves != nil {
		title = "Waves from " + r.kind.Traits().Source
	}
	return title + " " + r.portrait.title, r.portrait.lead + r.kind.conventions()
}

func (r *Run) warnings() []string {
	switch s := r.Summary; {
	case s == nil:
		return []string{"The run was stopped before its last stage, so this page shows only what it had reached."}
	case !s.Converged:
		return []string{fmt.Sprintf("Not converged: the largest relative error is %s, and %s was asked for. The main cause is %s.",
			markup.Number(s.Error, 2), markup.Exact(s.Tol), cause(s.LimitedBy))}
	case s.Error > 0.01:
		return []string{fmt.Sprintf("The largest relative error reaches %s, enough to show in the curves. The main cause is %s.",
			markup.Percent(s.Error), cause(s.LimitedBy))}
	}
	return nil
}

// OrbitName names an orbit in a sentence.
func OrbitName(p, e float64) string { return "p = " + markup.Exact(p) + ", e = " + markup.Exact(e) }
