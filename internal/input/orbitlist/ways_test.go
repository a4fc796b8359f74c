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

func TestColumnsThatContradictTheOrbitAreNeverPassedOverInSilence(t *testing.T) {
	for text, want := range map[string]string{
		"r0,E,L\n100,1.02,5":                   `the column "E" has 1.02, where a circle of that radius has 0.995`,
		"r0,E\n100,1":                          "a circle of that radius",
		"radius,L\n10,3.78\n100,5":             "line 3",
		"r0,E,L\n100,0.9955,10.15":             `"E"`,
		"r0,v\n100,0.5":                        `"v"`,
		"r0,rdot\n100,-0.1":                    `"rdot"`,
		"p,u^r\n100,0.01":                      `"u^r"`,
		"p,E,L\n10,1.25,15":                    "not p = 10",
		"e,E,L\n0.1,0.956876070526,3.62271316": `"e" has 0.1`,
		"E,L,r_min\n1.25,15,10":                `"r_min"`,
		"E,L,b\n1.25,15,25":                    `"b"`,
		"E,L,v\n1.25,15,0.9":                   `"v"`,
		"e,j\n0.96,3.7":                        "capital E",
		"# e lz\n0.96 3.7":                     "capital E",
		"E;l\n0,96;3,7":                        "capital J or L",
	} {
		_, err := Table("t.csv", strings.NewReader(text))
		wantInputError(t, text, err, want)
	}
	const circle = "there is no column e, so the orbits are circles"
	for text, want := range map[string]string{
		"p,e,E,L\n10,0.1,1.02,5":                          `the column "E" has 1.02, where the orbit of "p" and "e" has 0.956568; that column is not read`,
		"v,b,E\n0.6,20,1.5":                               `the column "E" has 1.5, where the orbit of "v" and "b" has 1.25; that column is not read`,
		"p,e,E,L,r_min,r_max\n7.2,0.5,0.957,3.6,4.8,14.4": "",
		"E,L,v,e\n1.25,15,0.6,":                           "",
		"r0,E,L,v,rdot\n100,0.995,-10.2,0.1,0":            circle,
		"r0,energy\n7.07,0.945155\n100,-4.96e-3":          circle,
	} {
		if list, err := Table("t.csv", strings.NewReader(text)); err != nil || strings.Join(list.Notes, "") != want {
			t.Errorf("%q gives %+v, %v", text, list, err)
		}
	}
}

func TestCirclesAsPapersListThem(t *testing.T) {
	for _, text := range []string{
		"# r0/M    dU * (M/mu)\n10\t-0.129", "# r0/M dU * (M/mu)\n10 -0.129", "r0 / M  dU / (mu / M)\n10\t-0.129", "# r0 [M] F_r [q^2 / M^2]\n10 1",
		"r0 in M flux\n10 1", "# orbital radius   energy flux\n10 1", "# r0/M   mean energy flux\n10\t1", "r0\tdU\n10 1", "# dU × M/mu r0\n1 10",
		"r_Omega/M,dU\n10,1", "$r_{\\Omega}/M$,dU\n10,1", "R_Ω [M];dU\n10;1", "# r_circ/M  dU\n10 1",
	} {
		if list, err := Table("t.csv", strings.NewReader(text)); pairs(list) != "[{10 0}]" {
			t.Errorf("%q gives %s, %v", text, pairs(list), err)
		}
	}
}

func TestTotalsAreNeitherOrbitsNorTimes(t *testing.T) {
	const rows = "name,p,e,t\na,7,0.1,7\nb,10,0.2,10\n"
	for _, last := range []string{"Total,17,0.3,17", "SUM:,17,0.3,17", "**Grand Total**,17,0.3,17", "Subtotal,17,.3,17\nSumme,17,.3,17", "Total,,,", ",Total,0.3", "Mean"} {
		if list, err := Table("t.csv", strings.NewReader(rows+last)); pairs(list) != "[{7 0.1} {10 0.2}]" || !strings.Contains(list.Notes[0], "line 4") {
			t.Errorf("%q gives %+v, %v", last, list, err)
		}
		if times, err := TimesFile("t.csv", strings.NewReader(rows+last)); fmt.Sprint(times) != "[7 10]" {
			t.Errorf("%q gives the times %v, %v", last, times, err)
		}
	}
	for _, last := range []string{"Total,12,0.3,12", "Average,8.5,0.15,8.5"} {
		_, err := Table("t.csv", strings.NewReader(rows+last))
		wantInputError(t, last, err, "line 4: the row is labelled")
		_, err = TimesFile("t.csv", strings.NewReader(rows+last))
		wantInputError(t, last, err, "line 4: the row is labelled")
	}
}

func TestLabelsAreKeptAsText(t *testing.T) {
	long := strings.Repeat("é", maxLabel)
	for text, want := range map[string]string{
		"p,e,Name\n9,0,run #3":              "run #3",
		"p e id\n9 0 007 # the first":       "007",
		"p,e,tag\n9,0,A # one, and no more": "A",
		"id;label;p\n1;1,5;9":               "1,5",
		"name,p\nM\xfcller,9":               "Müller",
		"p,label\n9,'-1":                    "-1",
		"p,label\n9," + long + "s":          long,
	} {
		list, err := Table("t.csv", strings.NewReader(text))
		if err != nil || list.Labels[list.Orbits[0]] != want {
			t.Errorf("%q gives %+v (%v), want the label %q", text, list, err, want)
		}
	}
}
