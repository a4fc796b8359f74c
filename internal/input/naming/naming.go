// Package naming knows the ways to name an orbit, and which orbits the program treats.
package naming

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/request"
)

// A Scheme is a way to name an orbit by two numbers. A plan knows only ByElements,
// BySpeed and PlungeByConstants, so that an orbit has the same keys however it was named.
type Scheme struct {
	// Flags holds the names of the two numbers on the command line.
	Flags [2]string

	fields  func(*request.Orbit) (x, y *float64)
	plunge  bool
	convert func(x, y float64) (request.Orbit, error) // nil for those that a plan knows, which have the rest

	// Symbols holds the numbers' columns, and Skipped says what the points of a grid are that name no orbit.
	Symbols         [2]string
	Skipped         string
	exists, treated func(x, y float64) error
}

// The ways to name an orbit.
var (
	ByElements = &Scheme{
		Flags: [2]string{"p", "e"}, fields: func(o *request.Orbit) (x, y *float64) { return &o.P, &o.Ecc },
		Symbols: [2]string{"p", "e"}, Skipped: "are not bound orbits", exists: checkBound, treated: limitBound,
	}
	BySpeed = &Scheme{
		Flags: [2]string{"speed", "impact"}, fields: func(o *request.Orbit) (x, y *float64) { return &o.Speed, &o.Impact },
		Symbols: [2]string{"v", "b"}, Skipped: "are captured, or are not scattering orbits", exists: geodesic.CheckScattering, treated: limitScattering,
	}
	ByTurningPoints = &Scheme{
		Flags: [2]string{"periastron", "apastron"}, convert: fromTurningPoints,
		fields: func(o *request.Orbit) (x, y *float64) { return &o.Periastron, &o.Apastron },
	}
	ByConstants = &Scheme{
		Flags: [2]string{"energy", "angular-momentum"}, convert: fromConstants,
		fields: func(o *request.Orbit) (x, y *float64) { return &o.Energy, &o.AngularMomentum },
	}
	Schemes = []*Scheme{ByElements, BySpeed, ByTurningPoints, ByConstants}
)

func fromTurningPoints(periastron, apastron float64) (o request.Orbit, err error) {
	o.P, o.Ecc, err = geodesic.FromTurningPoints(periastron, apastron)
	return o, err
}

func fromConstants(energy, momentum float64) (o request.Orbit, err error) {
	if energy > 1 {
		o.Speed, o.Impact, err = geodesic.PassageFromConstants(energy, momentum)
	} else {
		o.P, o.Ecc, err = geodesic.ElementsFromConstants(energy, momentum)
	}
	return o, err
}

// Dashed returns the two flags as they are typed.
func (n *Scheme) Dashed() (x, y string) {
	dashes := strings.Repeat("-", min(2, len(n.Flags[0])))
	return dashes + n.Flags[0], dashes + n.Flags[1]
}

func (n *Scheme) String() string {
	x, y := n.Dashed()
	return x + " and " + y
}

// Name returns the orbit that has these two numbers, and no others.
func (n *Scheme) Name(x, y float64) (o request.Orbit) {
	first, second := n.fields(&o)
	*first, *second, o.Plunge = x, y, n.plunge
	return o
}

// Values returns an orbit's two numbers.
func (n *Scheme) Values(o request.Orbit) (x, y float64) {
	first, second := n.fields(&o)
	return *first, *second
}

// Of says how an orbit is named. If that is in several ways, it returns the first.
func Of(o request.Orbit) *Scheme {
	for _, n := range Schemes {
		if x, y := n.Values(o); x != 0 || y != 0 {
			if o.Plunge {
				n, _ = n.Plunging() // Resolve refuses one that has none
			}
			return n
		}
	}
	return ByElements
}

// Twice is the error of an orbit that is named in two ways.
func Twice(first, second *Scheme) error {
	return refusal.Errorf("the orbit is named twice: give either %v, or %v", first, second)
}

// NoOrbitError is the cause of a refusal whose numbers name no bound or scattering
// geodesic at all, as opposed to one beyond the program's limits. A grid skips such points.
type NoOrbitError struct{ error }

func (e NoOrbitError) Unwrap() error { return e.error }

// Orbit returns the orbit of these two numbers, named as a plan knows it, or says why the program cannot treat it.
func (n *Scheme) Orbit(x, y float64) (o request.Orbit, err error) {
	known, origin := n, ""
	if o = n.Name(x, y); n.convert != nil {
		if o, err = n.convert(x, y); err != nil {
			return o, NoOrbitError{refusal.Errorf("%v", n.orPlunge(x, y, err))}
		}
		known, origin = Of(o), fmt.Sprintf("with the %s %v and the %s %v, ", n.Flags[0], x, strings.ReplaceAll(n.Flags[1], "-", " "), y)
	}
	if err := known.exists(known.Values(o)); err != nil {
		return o, NoOrbitError{refusal.Errorf("%s%v", origin, n.orPlunge(x, y, err))}
	}
	if err := known.treated(known.Values(o)); err != nil {
		return o, refusal.Errorf("%s%v", origin, err)
	}
	o.Ecc, o.AngularMomentum = max(0, o.Ecc), max(0, o.AngularMomentum) // not −0, which would be another key
	return o, nil
}

// Resolve is Orbit for a program's orbit, which must be named in one way only.
func Resolve(o request.Orbit) (request.Orbit, error) {
	n := Of(o)
	if _, err := n.Plunging(); o.Plunge && err != nil {
		return o, err
	}
	rest := o
	rest.Plunge = false
	x, y := n.fields(&rest)
	if *x, *y = 0, 0; rest != (request.Orbit{}) {
		return o, Twice(n, Of(rest))
	}
	if first, second := n.Values(o); n != ByElements && !n.plunge && (first == 0 || second == 0) {
		return o, refusal.Errorf("%v", n.orPlunge(first, second, fmt.Errorf("the orbit needs both %v, and neither can be 0", n)))
	}
	return n.Orbit(n.Values(o))
}

// CheckAlike refuses to put two resolved orbits in one survey, if they are of different kinds.
func CheckAlike(first, other request.Orbit) error {
	if Of(first) == Of(other) {
		return nil
	}
	return refusal.Errorf("a survey cannot mix bound and scattering orbits, or either with plunges, such as %s and %s, since their tables have different columns: make a survey of each kind",
		Subject(first), Subject(other))
}

// Subject names a resolved orbit for people.
func Subject(o request.Orbit) string {
	n := Of(o)
	x, y := n.Values(o)
	return n.Symbols[0] + "=" + Number(x) + " " + n.Symbols[1] + "=" + Number(y)
}

// Number is the shortest text that reads back as x.
func Number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
