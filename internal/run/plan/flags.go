package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
)

// Flags returns the command-line flags that ask for the same.
func (r Request) Flags() []string {
	n := naming.Of(r.Orbit())
	first, second := n.Dashed()
	x, y := n.Values(r.Orbit())
	return slices.Concat(n.Switches(), []string{first, naming.Number(x), second, naming.Number(y)}, r.Settings())
}

// Settings returns those flags, less the ones that name the orbit.
func (r Request) Settings() (flags []string) {
	add := func(name, value string, defaults ...string) {
		if value != "" && value != "0" && !slices.Contains(defaults, value) {
			flags = append(flags, "--"+name, value)
		}
	}
	add("field", r.Field, catalog.Names()[0])
	add("want", r.Want)
	if r.Want != "" || r.Method != Lightcone { // with a want, the default is the quicker method
		add("method", r.Method)
	}
	add("tol", naming.Number(r.Tol))
	add("lmax", strconv.Itoa(r.LMax))
	add("step", Fraction(r.Step))
	if r.Refine {
		flags = append(flags, "--refine")
	}
	add("advanced", r.Advanced, Reflect)
	if r.Slice != nil {
		flags = append(flags, "--slice", naming.Number(*r.Slice))
	}
	add("fit-terms", strconv.Itoa(r.FitTerms))
	samples, grid := r.defaultSampling()
	add("samples", strconv.Itoa(r.Samples), strconv.Itoa(samples))
	add("grid", r.Grid, grid)
	if r.Window != nil {
		add("window", naming.Number(r.Window[0])+":"+naming.Number(r.Window[1]))
	}
	if r.Times != nil {
		var times []string
		for _, t := range *r.Times {
			times = append(times, naming.Number(t))
		}
		flags = append(flags, "--times", strings.Join(times, ","))
	}
	add("until", r.Until)
	return flags
}
