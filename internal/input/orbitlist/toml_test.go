package orbitlist

import (
	"maps"
	"strings"
	"testing"
)

const document = "\ufeff" + `fit_terms = 2
tol = 1e-6
refine = true
window = [-200, 200.5]
p = [7, "8:9:1"]
sbatch = ["--time=5", "--comment=it's mine"]
orbits = [[7.2, 0.5], {p = 10}]
`

func TestKeysBecomeFlags(t *testing.T) {
	d, err := TOML("s.toml", strings.NewReader(document))
	want := map[string]string{
		"fit-terms": "2", "tol": "1e-06", "refine": "true", "window": "-200:200.5", "p": "7,8:9:1", "sbatch": `'--time=5' '--comment=it'\''s mine'`,
	}
	if err != nil || !maps.Equal(d.Settings, want) || pairs(d.List) != "[{7.2 0.5} {10 0}]" {
		t.Errorf("got %v, %v", d, err)
	}
}

var faultyDocuments = map[string]string{
	"\np = 7,2":                                                 "line 2",
	"[settings]\ntol = 1e-3":                                    "under no [heading]",
	"orbits = []":                                               "pairs",
	"orbits = [[7, 0], [6.5, 0.5]]":                             "orbit 2: p = 6.5",
	"orbits = [[nan, 0]]":                                       `orbit 1: p = "NaN"`,
	"[[orbits]]\np = 7\ntol = 1e-3":                             "settings stand above",
	"fit_terms = 1\nfit-terms = 2":                              "twice",
	"out = 'M\xfcller'":                                         "UTF-8",
	"p = " + strings.Repeat("[\n", 1e4):                         "too deeply",
	strings.Repeat("a.", 1e4) + "a = 1":                         "too deeply",
	"p = {" + strings.Repeat("a.", 2e4) + "a = 1}":              "too deeply",
	"p = {x = 1, " + strings.Repeat(`"a,=" . `, 2e4) + "a = 1}": "too deeply",
	"[" + strings.Repeat("'#'.", 2e4) + "a]":                    "too deeply",
	"p = " + strings.Repeat("{a.a.a.a.a.a = ", 5) + "1}}}}}":    "too deeply",
	"p = " + strings.Repeat(`["]",`, 1e5):                       "too deeply",
	"p = " + strings.Repeat(`['\',"\"]",`, 1e5):                 "too deeply",
	"p = " + strings.Repeat("[\"\"\"\n#]\"\"\"\",", 1e5):        "too deeply",
	"p = " + strings.Repeat("[''"+"']''"+"'',", 1e5):            "too deeply",
	"p = " + strings.Repeat("[ # ]\n", 1e5):                     "too deeply",
	"p = [" + strings.Repeat("7,", 2e6) + "]":                   "too many",
	"[" + strings.Repeat("k", 1e3) + "]\nk = 1":                 "too long",
	"p = {'" + strings.Repeat("k", 1e3) + "' = {k = 1}}":        "too long",
	strings.Repeat("k = 1\n", 2e3):                              "too many",
	strings.Repeat("[k]\n", 2e5):                                "too many",
	"p = 10\na = 0.9":                                           "without spin",
	"p = 10\nspin = [0, 0.5]":                                   "without spin",
	"orbits = [{p = 10, e = 0.1, a = 0.9}]":                     "orbit 1: the spin",
	"orbits = [{p = 10, E = 0.9562}]":                           "only its two numbers",
	"orbits = [[0.9, 10, 0.1]]":                                 "only its two numbers",
}

func TestWhatOnlyLooksDeepOrSpinningIsRead(t *testing.T) {
	deep := strings.Repeat("[{a.", 100)
	text := "spin = 0.0\nout = '" + deep + "' # " + deep + "\norbits = [\n" + strings.Repeat("{p = 7.2, e = 0.5, a = 0.0},\n[7.2, 0.5],\n", 100) + "{r0 = 10}]"
	d, err := TOML("s.toml", strings.NewReader(text))
	if err != nil || len(d.Settings) != 1 || pairs(d.List) != "[{7.2 0.5} {10 0}]" {
		t.Errorf("got %v, %v", d, err)
	}
}

func TestFaultyDocuments(t *testing.T) {
	for text, want := range faultyDocuments {
		_, err := TOML("s.toml", strings.NewReader(text))
		wantInputError(t, quote(text), err, want)
	}
}

func FuzzTOML(f *testing.F) {
	f.Add(document)
	for text := range faultyDocuments {
		f.Add(text[:min(len(text), 100)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := TOML("s.toml", strings.NewReader(text)); err != nil {
			checkList(t, nil, err)
		} else if d.List != nil {
			checkList(t, d.List, nil)
		}
	})
}
