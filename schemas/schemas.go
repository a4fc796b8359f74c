// Package schemas defines every table once, with its units and descriptions.
// The Parquet and Arrow schemas, `selfforce schema` and docs/tables.md all come
// from these declarations.
//
// Units are geometrized, G = c = 1, in the black hole's mass M, the charge q
// and the particle's mass mu. A null cell is NaN in Go. For gravity, mu stands in
// every unit for q.
//
// A column with a when tag is only in the files of some runs. The tag names the
// field (em, scalar or gravity), what the field has (force, potential or redshift),
// or the kind of orbit (bound, which includes circles, scattering or plunge). The last two are each a passage,
// and the last has waves_only. A word after ! must not hold. In the rows of other runs it is NaN if it may be null, and otherwise zero.
package schemas

import (
	"embed"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/table"
)

// Sources holds this package's code, which is part of every recipe key.
//
//go:embed [^._]*.go
var Sources embed.FS

var all []*table.Schema

func define[R any](name string, version int, doc string) *table.Table[R] {
	t := table.Define[R](name, version, doc).For(table.Variant{Field: "em", Traits: []string{"em", "force", "bound"}})
	all = append(all, &t.Schema)
	return t
}

// defineBound defines a table that only bound orbits have, without the columns that its row shares with scattering ones.
func defineBound[R any](name string, version int, doc string) *table.Table[R] {
	t := define[R](name, version, doc)
	t.Columns = slices.DeleteFunc(t.Columns, func(c table.Column) bool {
		return slices.ContainsFunc([]string{"scattering", "plunge", "passage"}, func(word string) bool { return strings.Contains(c.When, word) })
	})
	return t
}

// All lists the schemas by name.
func All() []*table.Schema {
	return slices.SortedFunc(slices.Values(all), func(a, b *table.Schema) int { return strings.Compare(a.Name, b.Name) })
}

// Elements names an orbit.
type Elements struct {
	P      float64 `col:"p" unit:"M" when:"!waves_only" doc:"semi-latus rectum"`
	Ecc    float64 `col:"e" unit:"1" when:"!waves_only" doc:"eccentricity"`
	Speed  float64 `col:"v" unit:"1" when:"scattering" doc:"speed at infinity"`
	Impact float64 `col:"b" unit:"M" when:"scattering" doc:"impact parameter"`
	Plunge bool    `col:"plunge" when:"plunge" doc:"true: E and J name a geodesic from infinity through the horizon"`
}

// Position is an event on the world line.
type Position struct {
	Chi float64 `col:"chi" unit:"rad" when:"!waves_only" doc:"anomaly χ in r = p/(1 + e cos χ); 0 on a circle"`
	T   float64 `col:"t" unit:"M" doc:"time since periastron; on a plunge, since r = 3"`
	Phi float64 `col:"phi" unit:"rad" doc:"azimuth since then"`
	R   float64 `col:"r" unit:"M" doc:"areal radius"`
}

// Mode labels a multipole. Only m ≥ 0 is stored: u(ℓ,−m) = (−1)^m conj u(ℓ,m).
type Mode struct {
	L int32 `col:"l" doc:"multipole ℓ"`
	M int32 `col:"m" doc:"azimuthal number m ≥ 0"`
}

// Vector holds the covariant components of a force.
type Vector struct {
	T   float64 `col:"F_t" unit:"q^2/M^2" doc:"t component"`
	R   float64 `col:"F_r" unit:"q^2/M^2" doc:"r component"`
	Phi float64 `col:"F_phi" unit:"q^2/M" doc:"φ component"`
}

// Tetrad holds the two components of the Faraday tensor that carry the force.
type Tetrad struct {
	P complex128 `col:"P" unit:"q/M^2" doc:"P = F_(0)(+) exp(−iφ)"`
	Q float64    `col:"Q" unit:"q/M^2" doc:"Q = Im F_(+)(−)"`
}

// Values holds a force and the field whose gradient it is.
type Values struct {
	Force Vector
	Phi   float64 `col:"Phi" unit:"q/M" doc:"scalar field Φ"`
}
