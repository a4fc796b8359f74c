// Package orbitlist reads the orbits of a survey from ranges, tables and TOML
// files, and the times of samples from lists and tables.
// Every fault of the input is a *refusal.Error.
package orbitlist

import (
	"fmt"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/request"
)

// The limits of a survey's input.
const (
	MaxOrbits   = 100_000
	MaxFileSize = 16 << 20
)

// List holds orbits that the program can treat, each once, in the order given.
// They are all bound and named by p and e, or all scatter and are named by v and b.
type List struct {
	Orbits   []request.Orbit
	Skipped  []request.Orbit          // points of a grid that are no orbits, each once and as they were named
	Labels   map[request.Orbit]string // the user's own, or nil if none are given
	Repeated int                      // orbits that were given before
	Ignored  []string                 // the other columns of a table
	Notes    []string                 // what was assumed in reading it

	seen         map[request.Orbit]bool
	contradicted bool // a note has said so
}

// addRow takes a nil label if the orbits have none.
func (l *List) addRow(columns *layout, cells []string, label *string) error {
	o, err := columns.orbit(cells)
	if err != nil {
		return err
	}
	if columns.remedy != "" || !l.contradicted {
		switch column, says := columns.contradiction(cells, o); {
		case says == "":
		case columns.remedy != "":
			return fmt.Errorf("%s: "+columns.remedy, says, column)
		default:
			l.contradicted, l.Notes = true, append(l.Notes, says+"; that column is not read")
		}
	}
	if err := l.Add(o); err != nil || label == nil {
		return err
	}
	l.Label(o, *label)
	return nil
}

// Add adds an orbit that package plan has resolved.
func (l *List) Add(o request.Orbit) error {
	if len(l.Orbits) > 0 {
		if err := naming.CheckAlike(l.Orbits[0], o); err != nil {
			return err
		}
	}
	switch {
	case l.seen[o]:
		l.Repeated++
		return nil
	case len(l.Orbits) == MaxOrbits:
		return refusal.Errorf("there are more than %d orbits, which is the limit: split them among several surveys, which may share a store", MaxOrbits)
	case l.seen == nil:
		l.seen = map[request.Orbit]bool{}
	}
	l.seen[o], l.Orbits = true, append(l.Orbits, o)
	return nil
}
