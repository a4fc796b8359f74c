package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// orbitFlags name any orbit, by one of the pairs in naming.Schemes.
func orbitFlags() []cli.Flag {
	return append(boundFlags(),
		textFlag("speed", "speed `V` at infinity of a scattering orbit, in units of c; in place of -p and -e", ""),
		textFlag("impact", "its impact parameter `B`, in M", ""),
		textFlag("periastron", "least radius `R` of a bound orbit, in M; in place of -p and -e", ""),
		textFlag("apastron", "its greatest radius `R`, in M", ""),
		textFlag("energy", "energy `E` per unit mass, below 1 if bound and above 1 if scattering; in place of -p and -e", ""),
		textFlag("angular-momentum", "its angular momentum `J` per unit mass, in M", ""),
		switchFlag(naming.PlungeFlag, "follow a captured particle through the horizon; give --energy and --angular-momentum, or --speed and --impact"))
}

func boundFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("p", "semi-latus rectum `P`, in M: above 6 + 2e, or above 3 for a circle", ""),
		textFlag("e", "eccentricity `E`", "0"),
	}
}

// gridFlags are orbitFlags with many values each.
func gridFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("p", "`VALUES` of the semi-latus rectum: 7.2, a list 7,8,10 or a range 7:12:0.5", ""),
		textFlag("e", "`VALUES` of the eccentricity", "0"),
		textFlag("speed", "`VALUES` of the speed at infinity of scattering orbits; in place of -p and -e", ""),
		textFlag("impact", "`VALUES` of their impact parameter", ""),
		textFlag("periastron", "`VALUES` of the least radius of bound orbits; in place of -p and -e", ""),
		textFlag("apastron", "`VALUES` of their greatest radius", ""),
		textFlag("energy", "`VALUES` of the energy per unit mass, all below 1 or all above; in place of -p and -e", ""),
		textFlag("angular-momentum", "`VALUES` of the angular momentum per unit mass", ""),
		switchFlag(naming.PlungeFlag, "the orbits are plunges from infinity, named by E and J or by v and b"),
	}
}

// examples holds values that each pair of flags may have.
var examples = map[*naming.Scheme][2]string{
	naming.ByElements: {"7.2", "0.5"}, naming.BySpeed: {"0.2", "21"}, naming.ByTurningPoints: {"5", "15"}, naming.ByConstants: {"0.96", "3.7"},
	naming.PlungeByConstants: {"1", "3.9"}, naming.PlungeBySpeed: {"0.5", "6"},
}

// naming says which pair of flags names the orbit. It is nil if none is given. Only -e may be left out of its pair.
func (f *flagReader) naming() (by *naming.Scheme) {
	for _, n := range naming.Schemes {
		if !f.IsSet(n.Flags[0]) && !f.IsSet(n.Flags[1]) {
			continue
		}
		if by != nil {
			f.err = cmp.Or(f.err, naming.Twice(by, n))
		}
		by = n
	}
	if by != nil && f.Bool(naming.PlungeFlag) {
		var err error
		by, err = by.Plunging()
		f.err = cmp.Or(f.err, err)
	}
	switch {
	case by == naming.ByElements:
		f.requireP()
	case by != nil && f.IsSet(by.Flags[0]) != f.IsSet(by.Flags[1]):
		f.err = cmp.Or(f.err, refusal.Errorf("the orbit needs both %v, as in %s", by, f.example(by)))
	}
	return by
}

func (f *flagReader) example(by *naming.Scheme) string {
	x, y := by.Dashed()
	return "'" + strings.Join(slices.Concat([]string{f.Command.HelpName}, by.Switches(), []string{x, examples[by][0], y, examples[by][1]}), " ") + "'"
}

func (f *flagReader) requireP() {
	if !f.IsSet("p") {
		f.err = cmp.Or(f.err, refusal.Errorf("the orbit is missing: give -p, as in %s", f.example(naming.ByElements)))
	}
}

// orbit reads orbitFlags into a request.
func (f *flagReader) orbit(r *selfforce.Request) {
	by := f.naming()
	if by == nil && f.Bool(naming.PlungeFlag) {
		f.err = cmp.Or(f.err, refusal.Errorf("the plunge is missing: give %v, as in %s", naming.ByConstants, f.example(naming.PlungeByConstants)))
	}
	if by == nil {
		f.requireP()
		return
	}
	o, err := by.Orbit(f.number(by.Flags[0]), f.number(by.Flags[1]))
	*r, f.err = selfforce.Request(plan.Request(*r).On(o)), cmp.Or(f.err, err)
}

// bound reads boundFlags.
func (f *flagReader) bound() (p, e float64) {
	f.requireP()
	return f.number("p"), f.number("e")
}

// orbitRecord names an orbit in JSON as the columns of a summary do.
func orbitRecord(o selfforce.Orbit) map[string]any {
	by := naming.Of(o)
	x, y := by.Values(o)
	return map[string]any{by.Symbols[0]: x, by.Symbols[1]: y}
}
