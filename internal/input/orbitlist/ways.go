package orbitlist

import (
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/naming"
)

// A quantity is something that a column may hold.
type quantity struct {
	name string
	// Its spellings, without the unit. A column of an earlier one wins, and the others are then ignored.
	spellings []*pattern
	unit      *pattern // the spellings of the one unit that it may have; nil for a pure number
}

// spelled compiles patterns for whole names. They ignore case, except within (?-i:…).
func spelled(patterns ...string) (all []*pattern) {
	for _, text := range patterns {
		all = append(all, lazily(`(?i)^(`+text+`)$`))
	}
	return all
}

func (q quantity) matches(c column) bool {
	return slices.ContainsFunc(q.spellings, func(s *pattern) bool { return s.MatchString(c.name) })
}

// The quantities that name orbits.
var (
	semiLatus = quantity{"p", spelled(`(?-i:p)|semi.?latus.?rectum`, `P`, `p_?0`), massUnit}
	// A capital E comes late, since beside e it is the energy. See doubtCapitalE.
	eccentricity = quantity{"e", spelled(`(?-i:e)|ecc|eccentricity`, `(?-i:e)_?0`, `E`), nil}
	radius       = quantity{"r0", spelled(`r_?[0o]|(orbit(al)?.?)?radius`, `r[_ ]?(omega|Ω|circ(ular|le)?|orb(it)?)|r_c`, `r`), massUnit}

	speed      = quantity{"v", spelled(`v_?(inf|infty|infinity|∞)|(speed|velocity).at.infinity`, `v|speed|velocity`), lightUnit}
	impact     = quantity{"b", spelled(`(?-i:b)|impact(.?param(eter)?)?`, `B`), massUnit}
	periastron = quantity{"periastron", spelled(`peri(astron|apsis|apse|center|centre)?|r_?(p|peri|min)`), massUnit}
	apastron   = quantity{"apastron", spelled(`apo|apo?(astron|apsis|apse)|apocent(er|re)|r_?(a|apo?|max)`), massUnit}
	// Both are per unit of the particle's mass.
	orbitalEnergy   = quantity{"E", spelled(`(?-i:E)|(specific.?)?energy`, `En|(?-i:E)_?(0|orb|tilde|hat)`), particleUnit}
	orbitalMomentum = quantity{"J", spelled(`(?-i:[LJ])|(specific.?)?ang(ular)?[._ -]*mom(entum|\.)?`, `[LJ]_?(z|orb|tilde|hat)|(?-i:[LJ])_?0`), momentumUnit}
)

// The quantities that are not read, but that show how to read the others.
var (
	energy          = quantity{spellings: spelled(`(?-i:E)|E_?0|En|.*energy|E_?(orb|tilde|hat)`)}
	angularMomentum = quantity{spellings: spelled(`(?-i:[LJ])_?0?|[LJ]_?(z|orb|tilde|hat)|ang.*mom.*|AM`)}
	// shape holds the other signs that an orbit is no circle.
	shape = quantity{spellings: spelled(`(?-i:e)([_^\d].*|.)?|.*ecc.*|ex[cz].*|eps.*|[εϵ]|` +
		`r_?(min|max|a|p|apo.*|peri.*)|peri(a|c|h|g).*|apo?(a|c|h|g).*|peri|apo|semi.?major.*|sma|b|impact.*|v_?inf.*`)}
	radialSpeed = quantity{spellings: spelled(`r_?dot|dot ?r|ṙ|[uvp][_^]?r|dr|radial.?(speed|velocity)`), unit: lazily(``)}
	carter      = quantity{spellings: spelled(`(?-i:Q)`)}
	// place holds the signs that rows are points along an orbit.
	place = quantity{spellings: spelled(`(?-i:t)|time|tau|phi|φ`)}
)

// A way is a way to name an orbit, by the values of some columns.
type way struct {
	by     []quantity
	naming *naming.Scheme // of those values; a second that is absent is 0
	// A column of one of these shows that the table means something else, for the reason given.
	unless []quantity
	reason string
	note   string // tells the user what was assumed, if anything was
	// remedy refuses a row that a witness contradicts. Without one, the way is so plain that the witness gets only a note.
	remedy string
}

var (
	byElements  = &way{by: []quantity{semiLatus, eccentricity}, naming: naming.ByElements}
	bySpeed     = &way{by: []quantity{speed, impact}, naming: naming.BySpeed}
	byConstants = &way{
		by: []quantity{orbitalEnergy, orbitalMomentum}, naming: naming.ByConstants, unless: []quantity{inclination, carter},
		reason: "the column %s suggests tilted orbits, whose angular momentum is more than its z component: give the whole as J, and drop that column",
		remedy: "name the orbits by p and e, or by v and b, or drop the column %s",
	}
)

// ways holds the ways to name an orbit. A table is read in the first that it has the columns for, and that no column speaks against.
var ways = []*way{
	byElements, bySpeed, {by: []quantity{periastron, apastron}, naming: naming.ByTurningPoints},
	circles(semiLatus, shape, energy, angularMomentum), circles(radius, shape, place), byConstants,
}

// plungeWays holds those of a table of plunges.
var plungeWays = []*way{
	{by: byConstants.by, naming: naming.PlungeByConstants, unless: byConstants.unless, reason: byConstants.reason},
	{by: bySpeed.by, naming: naming.PlungeBySpeed},
}

func circles(size quantity, unless ...quantity) *way {
	return &way{
		by: []quantity{size}, naming: naming.ByElements, note: "there is no column e, so the orbits are circles", unless: unless,
		reason: "there is no column e, and the column %s suggests that these are not circles: name the orbits by p and e, with e = 0 for a circle",
		remedy: "if these are circles, drop the column %s; if not, drop the radius, and name them by E and J or another pair",
	}
}

// A column is a cell of a header.
type column struct {
	text       string // as it is written
	name, unit string
}

var (
	numbered = lazily(`^(\d+[:.=)]|\(\d+\)|\[\d+\])\s*`) // 1:p
	withUnit = lazily(`^(.+?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\)|/ ?([^\s,;|]+)| in ([\w ]+))$`)
	latex    = strings.NewReplacer("$", "", `\rm `, "", `\`, "", "{", "", "}", "", "'", "", "₀", "0")
)

func newColumn(text string) column {
	c := column{text: text, name: latex.Replace(numbered.ReplaceAllString(text, ""))}
	if m := withUnit.FindStringSubmatch(c.name); m != nil {
		c.name, c.unit = strings.TrimRight(m[1], "/ "), strings.Join(m[2:], "")
	}
	return c
}

// The spellings of the program's units: the black hole's mass, the speed of light, the particle's mass, or none.
var (
	massUnit     = lazily(`(?i)^(in |units of |in units of )*(G? ?M_?(BH|1|•)?( ?/ ?c(\^?2|²))?|r_?g)$`)
	lightUnit    = lazily(`^(in |units of |in units of )*c$`)
	particleUnit = lazily(`^(mu|μ|µ|m)( ?c(\^?2|²))?$`)
	momentumUnit = lazily(`^\(?(M|(mu|μ|µ|m)[ *]?M|M[ *]?(mu|μ|µ|m))\)?$`)
	noUnit       = lazily(`(?i)^([-–—]*|1|none|n/?a|(dimension|unit)less)$`)
)

func (q quantity) allows(unit string) bool {
	return noUnit.MatchString(unit) || q.unit != nil && q.unit.MatchString(unit)
}
