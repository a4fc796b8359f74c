package main

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func (s studio) wantWords(text string, words ...string) {
	s.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			s.Errorf("%q is missing from %.2000s", word, text)
		}
	}
}

func TestGravitysISCO(t *testing.T) {
	s := newStudio(t)
	var got map[string]any
	if err := json.Unmarshal([]byte(s.do("isco --field gravity --json --out isco")), &got); err != nil {
		t.Fatal(err)
	}
	reference.Near(t, "C_Ω", got["C_Omega"].(float64), 1.25101539, 4e-8)
	reference.Near(t, "ΔΩ/Ω", got["delta_Omega_over_Omega"].(float64), 0.25101539, 4e-8)
	reference.Near(t, "its error", got["C_Omega_err"].(float64), 0, 1e-8)
	if _, has := got["delta_r"]; has || s.figuresIn("isco") != nil {
		t.Errorf("gravity has a shift of the radius, or a figure of its force: %v", got)
	}
	s.wantWords(s.do("isco --field gravity"), "C_Ω  =  1.251015", "computed  nothing")
	s.do("report isco")
	s.wantWords(string(s.read("isco", "report.html")), "1.251015")
}

func TestThePagesOfGravitysConservativeEffects(t *testing.T) {
	s := newStudio(t)
	const circles, passages = " --field gravity --want precession --tol 1e-2", " --field gravity --want angle --tol 1e-2"
	s.do("survey -p 5.9,30,31 --out circles" + circles)
	s.do("survey --speed 0.3 --impact 200,400 --out passages" + passages)
	if !slices.Contains(s.figuresIn("circles"), "circles") || !slices.Contains(s.figuresIn("passages"), "scattering") {
		t.Errorf("the surveys draw %v and %v", s.figuresIn("circles"), s.figuresIn("passages"))
	}
	s.wantWords(string(s.read("circles", "report.html")), "post-Newtonian")
	s.wantWords(string(s.read("passages", "report.html")), "post-Minkowskian")

	s.wantWords(s.do("run -p 30 --out circle"+circles), "ρ    =  1.9", " μ/M\n")
	s.wantWords(s.do("run --speed 0.3 --impact 200 --out passage"+passages), "conservative change = -1.", "W = ")
	for dir, title := range map[string]string{"circle": "Precession and binding", "passage": "Change of the scattering angle"} {
		s.figuresIn(dir)
		s.wantWords(string(s.read(dir, "report.html")), title)
	}
}
