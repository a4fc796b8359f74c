package orbitlist

import (
	"fmt"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/input/naming"
)

// pairs writes each orbit as its two numbers: p and e, or v and b.
func pairs(list *List) string {
	var all []string
	for i := 0; list != nil && i < len(list.Orbits); i++ {
		x, y := naming.Of(list.Orbits[i]).Values(list.Orbits[i])
		all = append(all, fmt.Sprintf("{%.12g %.12g}", x, y))
	}
	return "[" + strings.Join(all, " ") + "]"
}

func TestTablesNameOrbitsInEveryWay(t *testing.T) {
	const bound, scattering = "[{7.2 0.5}]", "[{0.6 20}]"
	for text, want := range map[string]string{
		"v,b\n0.6,20":                                           scattering,
		"Speed (c);Impact parameter [M]\n0,6;20":                scattering,
		"# $v_\\infty$/c b/M\n0.6 20":                           scattering,
		"p,e,v,b,E,J,r_min,r_max\n220,11,0.6,20,1.25,15,18,1e6": scattering,
		"p,e,E,J\n220,11,1.25,15":                               scattering,
		"p,e,v,b\n,,0.6,20":                                     scattering,
		"E/mu,L/(mu M)\n1.25,15":                                scattering,
		"energy angular_momentum\n1.25 15":                      scattering,
		"p,e,v,b\n7.2,0.5,0.6,20":                               bound,
		"periastron,apastron\n4.8,14.4":                         bound,
		"a,r_max/M,r_min/M\n0,14.4,4.8":                         bound,
		"E,J\n0.9568760705263726,3.6227131590717185":            bound,
		"p,E,L\n7.2,0.9568760705263726,3.6227131590717185":      bound,
	} {
		if list, err := Table("t.csv", strings.NewReader(text)); pairs(list) != want {
			t.Errorf("%q gives %s, %v", text, pairs(list), err)
		}
	}
	d, err := TOML("s.toml", strings.NewReader("orbits = [{speed = 0.6, impact = 20}, {v = 0.6, b = 20}, {E = 1.25, J = 15}]"))
	if err != nil || pairs(d.List) != scattering || d.List.Repeated != 2 {
		t.Errorf("got %v, %v", d, err)
	}
}

func TestTablesInOtherWaysHaveTheirFaultsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"v,b\n0.6,20\n0.2,20":              "line 3: v = 0.2, b = 20 is captured",
		"v [km/s],b\n0.6,20":               "speed of light",
		"v_inf [km/s],b\n0.6,20":           "speed of light",
		"p,e,v,b\nM,1,c,km\n220,11,0.6,20": `b is in "km"`,
		"p,e\n20,1.2":                      "--speed and --impact",
		"E,J\n0.96,3.7\n1.25,15":           "line 3: a survey cannot mix",
		"p,e,v,b\n10,0,,\n220,11,0.6,20":   "line 3: a survey cannot mix",
		"E,Lz,Q\n0.96,3.7,2":               "tilted orbits",
		"a,E,L\n0.9,0.93,2.5":              "the spin",
		"r_p,r_a\n10,8":                    "below the periastron",
		"r_p,r_a\n4,8":                     "with the periastron 4 and the apastron 8, p = ",
		"e,L\n0.96,3.7":                    "no line above it names",
		"binding energy,J\n0.96,3.7":       "no line above it names",
	} {
		_, err := Table("t.csv", strings.NewReader(text))
		wantInputError(t, text, err, want)
	}
}

func TestGridsSkipWhatIsNoOrbit(t *testing.T) {
	for _, c := range []struct {
		by      *naming.Scheme
		x, y    string
		want    string
		skipped int
	}{
		{naming.BySpeed, "0:0.4:0.2", "5:25:10", "[{0.2 25} {0.4 15} {0.4 25}]", 6},
		{naming.ByTurningPoints, "4.8,20", "14.4,6", "[{7.2 0.5}]", 3},
		{naming.ByConstants, "1:1.25:0.25", "3,15", "[{0.6 20}]", 3},
	} {
		if list, err := Grid(c.by, c.x, c.y); err != nil || pairs(list) != c.want || len(list.Skipped) != c.skipped {
			t.Errorf("%v: got %+v, %v", c, list, err)
		}
	}
}
