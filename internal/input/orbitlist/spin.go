package orbitlist

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/request"
)

// Tables of orbits around a spinning black hole look much like ours, and
// passing over their spin would give the force in another spacetime.
var (
	spin = quantity{spellings: spelled(
		`.*spin.*|.*kerr.*|(hat|tilde|bar)? ?(a|chi|χ|q)[_^ -]?([01*•]|z|1z|star|ast|hat|tilde|bar|BH|eff|over_?M|M)?|[âã]|[SJ]_?BH|(?-i:j)|S_?1?`)}
	inclination = quantity{spellings: spelled(
		`[xY]_?[I0]?0?|i|inc|incl.*|iota.*|ι|(theta|θ)_?(inc|min|0)?|z_?(max|m|1|minus)|cos[ _]?(i|inc.*|iota|theta.*|θ|ι)?|.*carter.*`)}
)

// findSpins passes over the names that the other columns show to be no spin.
func (l *layout) findSpins() {
	_, alongOrbit := l.other(place)
	_, withConstants := l.other(energy, angularMomentum)
	for i, c := range l.columns {
		anomaly := (c.name == "chi" || c.name == "χ") && (alongOrbit || c.unit == "rad")
		carterConstant := c.name == "Q" && withConstants
		perMassSquared := c.name == "J" && slices.Contains([]string{"M^2", "M2", "M²", "M**2"}, c.unit)
		if (spin.matches(c) || perMassSquared) && !anomaly && !carterConstant && !slices.Contains(l.named, i) {
			l.spins = append(l.spins, i)
		}
	}
}

// checkSpin refuses any spin but zero. No spin is above 1, so such a value may
// be something else: a is also the semi-major axis, and q a mass ratio.
func checkSpin(c column, cell string, o request.Orbit) error {
	if cell == "" || cell == "0" {
		return nil
	}
	x, err := number(c.name, cell)
	switch semiMajor := o.P / (1 - o.Ecc*o.Ecc); {
	case err == nil && x == 0:
		return nil
	case x > 1 && (!strings.EqualFold(c.name, "a") || math.Abs(x/semiMajor-1) < 0.01) && len(c.name) == 1:
		return nil
	}
	return fmt.Errorf("the spin %s is %s, and selfforce treats only a black hole without spin: keep the orbits where it is 0, or rename it if it is no spin", quote(c.text), quote(cell))
}

var statedSpin = lazily(`(?i)(?:^|[^\pL\d_/-])(a|a ?/ ?M|a_?\*|spin|spin parameter|chi|χ)\s*[=:]\s*([-+−]?[01]?[.,]?\d+(?:e-\d+)?)\b`)

// checkTitle refuses a title or a comment that states a spin, as in "# a = 0.9".
func checkTitle(line string) error {
	if !strings.ContainsAny(line, "=:") {
		return nil
	}
	for _, m := range statedSpin.FindAllStringSubmatch(line, -1) {
		if x, err := number("", m[2]); err == nil && x != 0 && math.Abs(x) <= 1 {
			return fmt.Errorf("it states the spin %s = %s, and selfforce treats only a black hole without spin: remove that if these orbits have none", m[1], m[2])
		}
	}
	return nil
}
