package rows

import (
	"errors"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// A Kind is one kind of path, as the tables hold it.
type Kind struct {
	Word   string   // in the when tags of its columns
	Shared []string // the words that it shares with other kinds
	has    func(schemas.Elements) bool
	path   func(schemas.OrbitRow) (path.Path, error)
}

// wavesOnly is the word of the kinds that have nothing at the particle.
const wavesOnly = "waves_only"

// Kinds lists them. A row is of the first whose columns it has.
var Kinds = []Kind{
	{"scattering", []string{"passage"}, func(e schemas.Elements) bool { return e.Speed != 0 }, func(row schemas.OrbitRow) (path.Path, error) {
		return geodesic.NewScattering(row.Speed, row.Impact, row.Passage.Far)
	}},
	{"plunge", []string{"passage", wavesOnly}, func(e schemas.Elements) bool { return e.Plunge }, func(row schemas.OrbitRow) (path.Path, error) {
		return geodesic.NewPlunge(row.E, row.J, row.Fall.Far, row.Fall.Ringing)
	}},
	{"bound", nil, func(schemas.Elements) bool { return true }, func(row schemas.OrbitRow) (path.Path, error) { return geodesic.New(row.P, row.Ecc) }},
}

// Fall names a plunge by E and J. The particle is followed from the radius Far, and its waves for the time Ringing after it has crossed.
type Fall struct {
	E       float64 `json:"E"`
	J       float64 `json:"J"`
	Far     float64 `json:"r_start"`
	Ringing float64 `json:"t_after"`
}

// Row returns the columns of the orbit table that name it.
func (f Fall) Row() schemas.OrbitRow {
	return schemas.OrbitRow{Elements: schemas.Elements{Plunge: true}, E: f.E, J: f.J, Fall: schemas.Fall{Far: f.Far, Ringing: f.Ringing}}
}

// KindOf says which kind of path a row names.
func KindOf(e schemas.Elements) Kind {
	return Kinds[slices.IndexFunc(Kinds, func(k Kind) bool { return k.has(e) })]
}

// Path reads a row of the orbit table, or the same columns of a summary. The second
// result is the same path if it is a geodesic, which the force needs, and otherwise nil.
func Path(row schemas.OrbitRow) (path.Path, *geodesic.Orbit, error) {
	p, err := KindOf(row.Elements).path(row)
	o, _ := p.(*geodesic.Orbit)
	return p, o, err
}

// Geodesic is Path, for a caller that needs a geodesic.
func Geodesic(row schemas.OrbitRow) (*geodesic.Orbit, error) {
	_, o, err := Path(row)
	if err == nil && o == nil {
		err = errors.New("this is computed only on a circle, a bound orbit or a scattering orbit")
	}
	return o, err
}

// Variant says which columns the tables of a field have, on a kind of path.
func Variant(f field.Field, k Kind) table.Variant {
	t := f.Traits()
	v := table.Variant{Field: t.Name, Charge: t.Charge, Traits: append([]string{t.Name, k.Word}, k.Shared...)}
	for trait, has := range map[string]bool{"force": t.Force, "potential": t.Potential, "redshift": t.Redshift, "angle": t.Force} {
		if has && !slices.Contains(k.Shared, wavesOnly) {
			v.Traits = append(v.Traits, trait)
		}
	}
	return v
}

// Wanting is the variant of a run that names its wants, which are then traits in place of the
// field's own results. The force brings with it the potential and the change of angle,
// and whatever comes from the radial action brings that.
func Wanting(v table.Variant, list string) table.Variant {
	if list == "" {
		return v
	}
	wants := strings.Split(list, ",")
	others := []string{"force", "redshift", "potential", "angle"}
	if slices.Contains(wants, "force") {
		others = others[:2]
	}
	if slices.Contains(wants, "action") || slices.Contains(wants, "precession") || slices.Contains(wants, "angle") && !slices.Contains(v.Traits, "force") {
		wants = append(wants, "radial-action")
	}
	v.Traits = append(slices.DeleteFunc(slices.Clone(v.Traits), func(trait string) bool { return slices.Contains(others, trait) }), wants...)
	return v
}

// Unit rewrites for a field a unit that people read, and that is given for a charge q. A mass μ in its place cancels.
func Unit(f field.Field, ofCharge string) string {
	unit := strings.ReplaceAll(ofCharge, "q", strings.ReplaceAll(f.Traits().Charge, "mu", "μ"))
	for _, two := range []string{"²", "^{2}"} {
		unit = strings.NewReplacer("μ"+two+"/(μM)", "μ/M", "μ"+two+"/(μM"+two+")", "μ/M"+two, "μ"+two+"/μ", "μ").Replace(unit)
	}
	return unit
}

// Gives reports whether a summary has the columns of a trait, such as force.
func Gives(s schemas.SummaryRow, trait string) bool {
	return slices.Contains(variantOf(s).Traits, trait)
}

// variantOf is the zero variant if the summary is of no field that this release knows.
func variantOf(s schemas.SummaryRow) table.Variant {
	f, err := catalog.Named(s.Field)
	if err != nil {
		return table.Variant{}
	}
	return Wanting(Variant(f, KindOf(s.Elements)), s.Want)
}

// SummaryRecord returns the columns of a summary by name: those of its own field, orbit and wants.
func SummaryRecord(s schemas.SummaryRow) map[string]any {
	return schemas.Summary.For(variantOf(s)).Record(s)
}
