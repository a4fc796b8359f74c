// Package orbitlist reads the orbits of a survey from ranges, tables and TOML
// files. Every fault of the input is a *plan.InputError.
package orbitlist

import "github.com/selfforce/selfforce/internal/flow/plan"

// The limits of a survey's input.
const (
	MaxOrbits   = 100_000
	MaxFileSize = 16 << 20
)

// Orbit is a point (p, e).
type Orbit struct {
	P   float64 `json:"p"`
	Ecc float64 `json:"e"`
}

// List holds orbits that the program can treat, each once, in the order given.
type List struct {
	Orbits   []Orbit
	Unbound  int      // points of a grid that are no orbits
	Repeated int      // orbits that were given before
	Ignored  []string // the other columns of a table
	Notes    []string // what was assumed in reading it

	seen map[Orbit]bool
}

func (l *List) addRow(columns *layout, cells []string) error {
	o, err := columns.orbit(cells)
	if err != nil {
		return err
	}
	return l.add(o.P, o.Ecc)
}

func (l *List) add(p, e float64) error {
	if err := plan.CheckOrbit(p, e); err != nil {
		return err
	}
	o := Orbit{p, max(0, e)} // not −0
	switch {
	case l.seen[o]:
		l.Repeated++
		return nil
	case len(l.Orbits) == MaxOrbits:
		return plan.Invalid("there are more than %d orbits, which is the limit: split them among several surveys, which may share a store", MaxOrbits)
	case l.seen == nil:
		l.seen = map[Orbit]bool{}
	}
	l.seen[o], l.Orbits = true, append(l.Orbits, o)
	return nil
}
