package markup

import (
	"math"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	// Italics are between asterisks here, and lowered or raised runs in brackets.
	for text, want := range map[string]string{
		"F_{φ}  [q^{2}/M]":          "*F*_[*φ*]  [*q*^[2]/*M*]",
		"dE/dt and dρ/dτ, do ΔΩ":    "d*E*/d*t* and d*ρ*/d*τ*, do ΔΩ",
		"A force, less A and B":     "A force, less *A* and *B*",
		"a paper's F_{ret} --out x": "a paper's *F*_[ret] --out *x*",
		"run -p a_b } ^":            "run -p a_*b* } ^",
	} {
		var got strings.Builder
		for _, run := range Parse(text) {
			if run.Italic {
				run.Text = "*" + run.Text + "*"
			}
			if run.Level != Base {
				run.Text = map[Level]string{Sub: "_[", Super: "^["}[run.Level] + run.Text + "]"
			}
			got.WriteString(run.Text)
		}
		if got.String() != want {
			t.Errorf("%q is set as %q, want %q", text, got.String(), want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-0.062073, 3), "−0.0621"},
		{Number(9.9996, 4), "10.00"},
		{Number(2.5e-7, 2), "2.5 × 10^{−7}"},
		{Number(1653902, 4), "1.654 × 10^{6}"},
		{Number(0, 3), "0"},
		{Number(math.NaN(), 3), "–"},
		{Fixed(-1e-9, 2), "0.00"},
		{Exact(7.8001), "7.8001"},
		{Exact(780), "780"},
		{Exact(10000), "10000"},
		{Exact(1e-8), "10^{−8}"},
		{Percent(0.0059), "0.59%"},
		{Measured(-0.91822261, 7.1e-7), "−0.9182226(8)"},
		{Measured(1.4533175e-8, 3.2e-13), "1.45332(4) × 10^{−8}"},
		{Measured(-0.91822261, 9.7e-7), "−0.918223(1)"},
		{Measured(1e-12, 2e-11), "0 ± 2 × 10^{−11}"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
