package orbitlist

import (
	"regexp"
	"slices"
	"strings"
)

// A quantity is something that a column may hold.
type quantity struct {
	name string
	// Its spellings, without the unit. A column of an earlier one wins, and the others are then ignored.
	spellings []*regexp.Regexp
	length    bool // it must be in M
}

// spelled compiles patterns for whole names. They ignore case, except within (?-i:…).
func spelled(patterns ...string) (all []*regexp.Regexp) {
	for _, pattern := range patterns {
		all = append(all, regexp.MustCompile(`(?i)^(`+pattern+`)$`))
	}
	return all
}

func (q quantity) matches(c column) bool {
	return slices.ContainsFunc(q.spellings, func(s *regexp.Regexp) bool { return s.MatchString(c.name) })
}

// The quantities that name orbits.
var (
	semiLatus = quantity{"p", spelled(`(?-i:p)|semi.?latus.?rectum`, `P`, `p_?0`), true}
	// A capital E comes late, since beside e it is the energy. See doubtCapitalE.
	eccentricity = quantity{"e", spelled(`(?-i:e)|ecc|eccentricity`, `(?-i:e)_?0`, `E`), false}
	radius       = quantity{"r0", spelled(`r_?[0o]|radius`, `r`), true}
)

// The quantities that are not read, but that show how to read the others.
var (
	energy          = quantity{spellings: spelled(`(?-i:E)|E_?0|En|.*energy|E_?(orb|tilde|hat)`)}
	angularMomentum = quantity{spellings: spelled(`(?-i:[LJ])_?0?|[LJ]_?(z|orb|tilde|hat)|ang.*mom.*|AM`)}
	// shape holds the other signs that an orbit is no circle.
	shape = quantity{spellings: spelled(`(?-i:e)([_^\d].*|.)?|.*ecc.*|ex[cz].*|eps.*|[εϵ]|` +
		`r_?(min|max|a|p|apo.*|peri.*)|peri(a|c|h|g).*|apo?(a|c|h|g).*|peri|apo|semi.?major.*|sma|b|impact.*|v_?inf.*`)}
	// place holds the signs that rows are points along an orbit.
	place = quantity{spellings: spelled(`(?-i:t)|time|tau|phi|φ`)}
)

// A way is a way to name an orbit, by the values of some columns.
type way struct {
	by []quantity
	// A column of one of these shows that the table means something else.
	unless []quantity
	orbit  func(values []float64) (Orbit, error)
	note   string // tells the user what was assumed, if anything was
}

// ways holds the ways to name an orbit. A table is read in the first that it has the columns for.
var ways = []way{
	{by: []quantity{semiLatus, eccentricity}, orbit: func(x []float64) (Orbit, error) { return Orbit{P: x[0], Ecc: x[1]}, nil }},
	circles(semiLatus, shape, energy, angularMomentum),
	circles(radius, shape, place),
}

func circles(size quantity, unless ...quantity) way {
	return way{
		by: []quantity{size}, unless: unless, note: "there is no column e, so the orbits are circles",
		orbit: func(x []float64) (Orbit, error) { return Orbit{P: x[0]}, nil },
	}
}

// A column is a cell of a header.
type column struct {
	text       string // as it is written
	name, unit string
}

var (
	numbered = regexp.MustCompile(`^(\d+[:.=)]|\(\d+\)|\[\d+\])\s*`) // 1:p
	withUnit = regexp.MustCompile(`^(.+?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\)|/ ?([^\s,;|]+)| in ([\w ]+))$`)
	latex    = strings.NewReplacer("$", "", `\rm `, "", `\`, "", "{", "", "}", "", "'", "", "₀", "0")
)

func newColumn(text string) column {
	c := column{text: text, name: latex.Replace(numbered.ReplaceAllString(text, ""))}
	if m := withUnit.FindStringSubmatch(c.name); m != nil {
		c.name, c.unit = m[1], strings.Join(m[2:], "")
	}
	return c
}

// Units are those of the program if they are the black hole's mass, or none.
var (
	massUnit = regexp.MustCompile(`(?i)^(in |units of |in units of )*(G? ?M_?(BH|1|•)?( ?/ ?c(\^?2|²))?|r_?g)$`)
	noUnit   = regexp.MustCompile(`(?i)^([-–—]*|1|none|n/?a|(dimension|unit)less)$`)
)

func (q quantity) allows(unit string) bool {
	return noUnit.MatchString(unit) || q.length && massUnit.MatchString(unit)
}
