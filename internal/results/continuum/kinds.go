package continuum

import (
	"errors"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// A Kind is one kind of path, as the tables hold it.
type Kind struct {
	Word string // in the when tags of its columns
	has  func(schemas.Elements) bool
	path func(schemas.OrbitRow) (path.Path, error)
}

// Kinds lists them. A row is of the first whose columns it has.
var Kinds = []Kind{
	{"scattering", func(e schemas.Elements) bool { return e.Speed != 0 }, func(row schemas.OrbitRow) (path.Path, error) {
		return geodesic.NewScattering(row.Speed, row.Impact, row.Passage.Far)
	}},
	{"bound", func(schemas.Elements) bool { return true }, func(row schemas.OrbitRow) (path.Path, error) { return geodesic.New(row.P, row.Ecc) }},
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

// Orbit is Path, for a caller that needs a geodesic.
func Orbit(row schemas.OrbitRow) (*geodesic.Orbit, error) {
	_, o, err := Path(row)
	if err == nil && o == nil {
		err = errors.New("this is computed only on a circle, a bound orbit or a scattering orbit")
	}
	return o, err
}
