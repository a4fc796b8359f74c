package report

import (
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Conventions is what a reader of any page about a charge must know.
const Conventions = "Units have G = c = 1: M is the black hole's mass, q the particle's charge and μ its mass. " +
	"Components are covariant, in Schwarzschild coordinates."

// A kind is a field on a class of paths, with the words and the units that its pages use.
type kind struct {
	field.Field
	*class
	want string // the list of a run that named its wants
}

// gives reports whether the results have the columns of a trait, such as force.
func (k kind) gives(trait string) bool {
	return slices.Contains(rows.Wanting(rows.Variant(k, rows.Kind{}), k.want).Traits, trait)
}

func kindOf(name string) (kind, error) {
	f, err := catalog.Named(name)
	return kind{Field: f, class: &bound}, err
}

// A class is what pages say of all paths of one rows.Kind.
type class struct {
	portrait func(*Run) portrait
	// outflow picks the columns of what leaves. leaves and caption describe them.
	outflow func(schemas.Flux, schemas.Radiated) schemas.Radiated
	leaves  [2]loss
	caption string
	// What the error is that of, beside the force or without one, and what is shown instead of a force.
	forceError, noForceError, instead string

	// A survey names each orbit by cells, says why it skipped some, and lists and draws the chief results.
	head     []string
	cells    func(schemas.OrbitRow) []string
	skipped  string
	results  func(kind, []schemas.SummaryRow) []result
	overview func(kind, []schemas.SummaryRow) []figure.Figure
}

func classOf(o schemas.Elements) *class {
	return map[string]*class{"bound": &bound, "scattering": &scattering, "plunge": &plunge}[rows.KindOf(o).Word]
}

// A portrait is what the page of one run says and draws in its path's own way.
type portrait struct {
	wavePortrait
	title, lead string
	describe    func(*page.Table, *figure.Figure)
	// whole is the window that was asked for, or else all that is worth drawing. passage
	// leaves out the far part of a long orbit, where the force is less than a hundredth of its peak.
	whole, passage func() View
	// waves, if not nil, draws all that a path with only waves has. The rest are then not used.
	waves func() []page.Section
	// These sections are drawn if the run has their tables.
	force, parts, mass, retardation func(View) page.Section
}

// unit rewrites a unit that is given for a charge q.
func (k kind) unit(ofCharge string) string { return rows.Unit(k, ofCharge) }

func (k kind) conventions() string {
	if k.Traits().Force {
		return Conventions
	}
	return "Units have G = c = 1: M is the black hole's mass, and μ the particle's."
}

// errorMeaning says what the error of a summary is that of.
func (k kind) errorMeaning() string {
	if k.want != "" {
		return "The relative error is the largest of those of what was wanted: " + strings.ReplaceAll(k.want, ",", ", ") + "."
	}
	if k.Traits().Force {
		return "The relative error is the largest of those of the samples, as shares of each component's peak" + k.forceError + "."
	}
	return "The relative error is " + k.noForceError + "."
}

// A loss is energy or angular momentum that leaves: a mean rate if the orbit repeats, and else a total.
type loss struct{ name, symbol, unit string }

func (k kind) losses() [2]loss {
	all := k.leaves
	all[0].unit, all[1].unit = k.unit(all[0].unit), k.unit(all[1].unit)
	return all
}
