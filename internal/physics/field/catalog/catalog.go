// Package catalog lists the fields.
package catalog

import (
	"fmt"
	"strings"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/field/scalar"
)

// All holds every field, the default first.
var All = []field.Field{em.Field, scalar.Field, gravity.Field}

// Names lists the names of All.
func Names() (names []string) {
	for _, f := range All {
		names = append(names, f.Traits().Name)
	}
	return names
}

// Named finds a field by its name, in either case. The empty name is the default's.
func Named(name string) (field.Field, error) {
	for _, f := range All {
		if name == "" || strings.EqualFold(name, f.Traits().Name) {
			return f, nil
		}
	}
	return nil, fmt.Errorf("there is no field %q: use %s", name, strings.Join(Names(), ", "))
}
