package orbitlist

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/selfforce/selfforce/internal/flow/plan"
)

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return wide
}

// savedForms all hold the orbits (7.2, 0.01) and (10, 0).
var savedForms = map[string]string{
	"clean":            "p,e\n7.2,0.01\n10,0\n",
	"mark and CRLF":    "\ufeffp,e\r\n7.2,0.01\r\n10,0",
	"old Mac":          "p,e\r7.2,0.01\r10,-0\r",
	"Excel's Unicode":  utf16("p\te\r\n7,2\t0,01\r\n10\t0\r\n", unicode.LittleEndian, unicode.UseBOM),
	"unmarked UTF-16":  utf16("p,e\n7.2,0.01\n10,0\n", unicode.BigEndian, unicode.IgnoreBOM),
	"code page":        "name,p,e\nM\xfcller,7.2,0.01\n\x80,10,0\n",
	"semicolons":       "sep=;\np;e;\n7,200;0,01;\n;;\n10;0;\n",
	"quoted commas":    "\"E\",\"P\"\n\"0,01\",\"7,2\"\n0,10\n",
	"aligned":          "   p [M]    ecc\n  ------  -----\n  7.2D0   1D-2\n\t10.     0.\n",
	"Mathematica":      "\"p\"\t\"e\"\n7.2`16\t1.*^-2\n10\t0``20\n",
	"fractions":        "p/M, e\n36/5, 1/100\n10, 0\n",
	"numpy":            "# made for p and e\n# p e\n# in units of M\n7.200000000000000178e+00 1.000000000000000021e-02\n1e1 0\n",
	"titles":           "Orbits in p and e\nTable 2 of 2024\n\np,e\n7.2,0.01 # near\n% 8,0\n10,0,# far, far\n",
	"energy too":       "p,E,e\n7.2,0.95,0.01\n10,0.96,0\n",
	"pandas' index":    ",p,e\n0,7.2,0.01\n1,10,0\n",
	"notes":            "note,p,e,more\n\"two\nlines, \"\"9,0\"\"\",7.2,0.01,run #1\n5\" disk,10,0\n",
	"joined":           "\ufeffp,e\n7.2,0.01\n\ufeffp,e\n10,0\n7.20,.01\n",
	"Markdown":         "| p | e |\n|---|---|\n| 7.2 | 0.01 |\n| 10 | 0 |\n",
	"spaces and comma": "p e\n7,2 0,01 # near\n10 0\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, text := range savedForms {
		list, err := Table(name, strings.NewReader(text))
		if err != nil || fmt.Sprint(list.Orbits) != "[{7.2 0.01} {10 0}]" {
			t.Errorf("%s: got %v, %v", name, list, err)
		}
	}
}

var faultyTables = map[string]string{
	"":                           "no line names the columns",
	"p,q\n":                      "no line names the columns",
	"7.2,0.5\np,e\n10,0":         "line 1 has numbers",
	"p,e\n\n":                    "no orbits",
	"p,e,e\n7,0,0":               "more than one column is named e",
	"p,e\n10,0\n7,2,0,5":         "line 3: the header on line 1 has 2 cells, and this row 4",
	"p e n\n10 0 1\n10 0":        "line 3: the header on line 1 has 3 cells, and this row 2",
	"p,e,n\n10,,1":               "line 2: e is empty",
	"p,e\nten,none\n10,0":        `line 2: p = "ten"`,
	"p,e\n10,0\n7,NaN":           `line 3: e = "NaN"`,
	"p,e\n1e999,0":               "line 2: p",
	"p,e\n0x10,0":                "line 2: p",
	"p,e\n10,50%":                "line 2: e",
	"p,e\n10,−0.5":               "line 2: e = -0.5 is negative",
	"n,p,e\n\"a\nb\",9,0\nc,2,0": "line 4: there is no circular orbit",
	"p;e\n10,000;0":              "line 2: 10,000 is ambiguous",
	"p;e\n10.000;0":              "line 2: 10.000 is ambiguous",
	"p\te\n10.000\t0,5":          "one decimal mark",
	"p,e,n\n9,0,\"a\n10,0,\"b\"": "line 2: a cell opens",
	"PK\x03\x04\x14\x00\x00":     "not a text file",
}

func wantInputError(t *testing.T, input string, err error, part string) {
	t.Helper()
	if !errors.As(err, new(*plan.InputError)) || !strings.Contains(err.Error(), part) {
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
	clean := []byte("p,e\n")
	for _, o := range list.Orbits {
		clean = fmt.Appendf(clean, "%v,%v\n", o.P, o.Ecc)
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
