package orbitlist

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
)

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return wide
}

// savedForms all hold the orbits (7.2, 0.01) and (10, 0).
var savedForms = map[string]string{
	"clean":                "p,e\n7.2,0.01\n10,0\n",
	"mark and CRLF":        "\ufeffp,e\r\n7.2,0.01\r\n10,0",
	"old Mac":              "p,e\r7.2,0.01\r10,-0\r",
	"Excel's Unicode":      utf16("p\te\r\n7,2\t0,01\r\n10\t0\r\n", unicode.LittleEndian, unicode.UseBOM),
	"unmarked UTF-16":      utf16("p,e\n7.2,0.01\n10,0\n", unicode.BigEndian, unicode.IgnoreBOM),
	"code page":            "name,p,e\nM\xfcller,7.2,0.01\n\x80,10,0\n",
	"semicolons":           "sep=;\np;e;\n7,200;0,01;\n;;\n10;0;\n",
	"quoted commas":        "\"E\",\"P\"\n\"0,01\",\"7,2\"\n0,10\n",
	"aligned":              "   p [M]    ecc\n  ------  -----\n  7.2D0   1D-2\n\t10.     0.\n",
	"Mathematica":          "\"p\"\t\"e\"\n7.2`16\t1.*^-2\n10\t0``20\n",
	"fractions":            "p/M, e\n36/5, 1/100\n10, 0\n",
	"numpy":                "# made for p and e\n# p e\n# in units of M\n7.200000000000000178e+00 1.000000000000000021e-02\n1e1 0\n",
	"titles":               "Orbits in p and e\nTable 2 of 2024\n\np,e\n7.2,0.01 # near\n% 8,0\n10,0,# far, far\n",
	"energy too":           "p,E,e\n7.2,0.95,0.01\n10,0.96,0\n",
	"pandas' index":        ",p,e\n0,7.2,0.01\n1,10,0\n",
	"notes":                "note,p,e,more\n\"two\nlines, \"\"9,0\"\"\",7.2,0.01,run #1\n5\" disk,10,0\n",
	"joined":               "\ufeffp,e\n7.2,0.01\n\ufeffp,e\n10,0\n7.20,.01\n",
	"Markdown":             "| p | e |\n|---|---|\n| 7.2 | 0.01 |\n| 10 | 0 |\n",
	"spaces and comma":     "p e\n7,2 0,01 # near\n10 0\n",
	"label":                "# Format: p e\n7.2 0.01\n10 0\n",
	"label and commas":     "# Columns are (p, e)\n7.2 0.01\n10 0\n",
	"label and tabs":       "% data format:\tp\te\n7.2\t0.01\n10\t0\n",
	"numbered":             "# 1:p 2:e\n7.2 0.01\n10 0\n",
	"numbered apart":       "# (1) p [M] (2) e\n7.2 0.01\n10 0\n",
	"remarks below":        "# p e\n# both p and e are exact\n# r0 unused\n7.2 0.01\n10 0\n",
	"units":                "p,e\nM,1\n7.2,0.01\n10,0\n",
	"units in brackets":    "p;e;flux\n[GM/c^2];[-];[q^2/M^2]\n7,2;0,01\n10;0\n",
	"one unit":             "p e\n(M)\n---- ----\n7.2 0.01\n10 0\n",
	"units in names":       "p/M;e (1)\n7,2;0,01\n10;0\n",
	"units between blanks": "p [M] e [-]\n7.2 0.01\n10 0\n",
	"fenced":               "```csv\np,e\n7.2,0.01\n10,0\n```\n",
	"LaTeX":                "$p/M$,$e$\n7.2,0.01\n10,0\n",
	"capitals":             "P;E;NAME\n7,2;0,01;x\n10;0;y\n",
	"no spin":              "# a = 0\na,p,e,x\n0,7.2,0.01,1\n-0.0,10,0,0.5\n",
	"initial values":       "M,mu,a,p0,e0,x0\n1e6,10,0,7.2,0.01,1\n1e6,10,0,10,0,1\n",
	"constants":            "a p e E Lz Q\n0 7.2 0.01 0.94 3 3.2\n0 10 0 0.96 3.78 0\n",
	"semi-major axis":      "a,p,e\n7.2007,7.2,0.01\n10,10,0\n",
	"anomaly":              "p,e,chi,t,phi,r\n7.2,0.01,0.5,9,1,7.1\n10,0,0,0,0,10\n",
	"other units too":      "p/km,p/M,e,p0\n10.6,7.2,0.01,12\n14.8,10,0,12\n",
}

func TestWhatIsAssumedOrIgnoredIsTold(t *testing.T) {
	const circles = "[{10 0} {12.5 0}]"
	for text, want := range map[string][3]string{
		"p\n10\n12.5":                                {circles, "[]", "circles"},
		"# r0/M flux\n10 1e-4\n12.5 2e-5":            {circles, "[flux]", "circles"},
		"a,radius,E,L\n0,10,0.96,3.8\n0,12.5,0.96,4": {circles, "[E L]", "circles"},
		"p;\nM;\n10;\n12,5;":                         {circles, "[]", "circles"},
		",p,e,iota,n\n0,10,0.1,30,x":                 {"[{10 0.1}]", "[iota n]", "own plane"},
		"p,E\n10,0.1\n10,0.95":                       {"[{10 0.1} {10 0.95}]", "[]", "read as the eccentricity"},
		"P;E\n100;0,95":                              {"[{100 0.95}]", "[]", ""},
	} {
		list, err := Table("t.csv", strings.NewReader(text))
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if notes := strings.Join(list.Notes, ""); pairs(list) != want[0] || fmt.Sprint(list.Ignored) != want[1] ||
			!strings.Contains(notes, want[2]) || want[2] == "" && notes != "" {
			t.Errorf("%q: got %+v", text, list)
		}
	}
}

func TestASpinIsRefusedUnderAnyName(t *testing.T) {
	for name := range strings.SplitSeq(`a|A|a/M|a [M]|a_*|a*|astar|a_BH|a1|$\hat{a}$|spin|BH spin|Spin (a/M)|kerr_a|chi|χ|chi_1|q|J/M^2|S/M^2`, "|") {
		for _, spin := range []string{"0.9", "-1e-3", "1", "high"} {
			text := "p,e," + name + "\n9,0,0\n10,0.1," + spin
			_, err := Table("t.csv", strings.NewReader(text))
			wantInputError(t, text, err, "line 3: the spin")
		}
	}
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, text := range savedForms {
		list, err := Table(name, strings.NewReader(text))
		if err != nil || pairs(list) != "[{7.2 0.01} {10 0}]" {
			t.Errorf("%s: got %v, %v", name, list, err)
		}
	}
}

var faultyTables = map[string]string{
	"":                                  "no line names the columns",
	"a,p,e,x\n0.9,10,0.1,0.5":           `line 2: the spin "a" is "0.9"`,
	"a,p,e\n5,10,0.1":                   "line 2: the spin",
	"# a r0 flux\n0.5 10 1e-4":          "line 2: the spin",
	"# Kerr, a/M = 0.9\np,e\n10,0":      "line 1: it states the spin",
	"# p e\n# spin: -.5\n10 0":          "line 2: it states the spin",
	"p,E,L\n10,0.9562,3.78":             `line 2: the column "E" is the energy, which with "L" gives p = 10.00`,
	"P;E;LZ\n10;0,9562;3,78":            "is the energy",
	"# p E/mu J/(mu*M)\n10 0.9562 3.78": "is the energy",
	"p,E\n10,0.9562":                    "may be the energy",
	"p,En\n10,0.9562":                   `"En" suggests`,
	"p,excentricité\n10,0.1":            "not circles",
	"r0,e\n10,0.1":                      "not circles",
	"t,r,phi\n0,10,0":                   "not circles",
	"p [km] e\n100 0":                   `line 1: p is in "km"`,
	"p,e\nkm,-\n100,0":                  `line 2: p is in "km"`,
	"p e n\n[km]\n100 0 1":              `line 2: p is in "km"`,
	"p,e (%)\n100,0.5":                  `e is in "%"`,
	"p,e\n10,0\nM,1":                    `line 3: p = "M"`,
	"7,2;0,5":                           `such as "p;e"`,
	"7.2 0.5":                           `such as "p e"`,
	"p,e\n#DIV/0!,0\n10,0":              `line 2: p = "#DIV/0!"`,
	"p\n10\n#N/A":                       `line 3: p = "#N/A"`,
	"p,e" + strings.Repeat(",x", 1000) + "\n10,0": "more than 1000 columns",
	"p e\n# a = 0\n10 0\n# a = 0.5\n11 0":         "line 4: it states the spin",
	"p\n7 0.3":                                    "has 1 cells, and this row 2",
	"7.2\t0.5":                                    "a tab between",
	"u;w\n":                                       `such as "p;e"`,
	"p;e\n10":                                     "semicolons between",
	"u,w\n":                                       "no line names the columns",
	"7.2,0.5\np,e\n10,0":                          "line 1 has numbers",
	"p,e\n\n":                                     "no orbits",
	"p,e,e\n7,0,0":                                "more than one column is named e",
	"p,e\n10,0\n7,2,0,5":                          "line 3: the header on line 1 has 2 cells, and this row 4",
	"p e n\n10 0 1\n10 0":                         "line 3: the header on line 1 has 3 cells, and this row 2",
	"p,e,n\n10,,1":                                "line 2: e is empty",
	"p,e\nten,none\n10,0":                         `line 2: p = "ten"`,
	"p,e\n10,0\n7,NaN":                            `line 3: e = "NaN"`,
	"p,e\n1e999,0":                                "line 2: p",
	"p,e\n0x10,0":                                 "line 2: p",
	"p,e\n10,50%":                                 "line 2: e",
	"p,e\n10,−0.5":                                "line 2: e = -0.5 is negative",
	"n,p,e\n\"a\nb\",9,0\nc,2,0":                  "line 4: there is no circular orbit",
	"p;e\n10,000;0":                               "line 2: 10,000 is ambiguous",
	"p;e\n10.000;0":                               "line 2: 10.000 is ambiguous",
	"p\te\n10.000\t0,5":                           "one decimal mark",
	"p,e,n\n9,0,\"a\n10,0,\"b\"":                  "line 2: a cell opens",
	"PK\x03\x04\x14\x00\x00":                      "not a text file",
}

func wantInputError(t *testing.T, input string, err error, part string) {
	t.Helper()
	if !errors.As(err, new(*refusal.Error)) || !strings.Contains(err.Error(), part) {
		t.Errorf("%q: got %v, want %q", input, err, part)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faultyTables {
		_, err := Table("t.csv", strings.NewReader(text))
		wantInputError(t, text, err, want)
	}
}

type endless struct{}

func (endless) Read(into []byte) (int, error) { return copy(into, strings.Repeat("10,0\n", 100)), nil }

func TestLimits(t *testing.T) {
	_, err := Table("t.csv", endless{})
	wantInputError(t, "an endless file", err, "16 MiB")
	_, err = Table("t.csv", strings.NewReader("p,e\n"+strings.Repeat("10,0\n", MaxOrbits+1)))
	wantInputError(t, "many rows", err, "more than 100000")
}

// checkList holds any reader to its promise: an InputError, or distinct orbits
// that read back the same from a clean table.
func checkList(t *testing.T, list *List, err error) {
	if err != nil {
		wantInputError(t, "the input", err, "")
		return
	}
	by := naming.Of(list.Orbits[0])
	clean := []byte(by.Flags[0] + "," + by.Flags[1] + "\n")
	for _, o := range list.Orbits {
		x, y := by.Values(o)
		clean = fmt.Appendf(clean, "%v,%v\n", x, y)
	}
	if again, err := Table("clean", strings.NewReader(string(clean))); err != nil || !slices.Equal(again.Orbits, list.Orbits) {
		t.Errorf("%v reads back as %v, %v", list, again, err)
	}
}

func FuzzTable(f *testing.F) {
	for _, text := range savedForms {
		f.Add(text)
	}
	for text := range faultyTables {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, err := Table("t.csv", strings.NewReader(text))
		checkList(t, list, err)
	})
}
