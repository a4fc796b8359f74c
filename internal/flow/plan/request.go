// Package plan turns a request for a self-force into a graph of tasks.
package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/stages"
)

// Request is the public request, with the methods that only this module may use.
type Request request.Request

// The defaults of a request.
const (
	Lightcone      = "lightcone"
	DefaultTol     = 1e-8
	DefaultSamples = 128
)

// The limits of a request. They are far beyond real use, and keep a slip of
// the hand from filling the disk.
const (
	MaxP       = 1e6
	MaxEcc     = 0.999
	MinGap     = 1e-10 // of p above the separatrix
	MinTol     = 1e-14
	MaxTol     = 0.1
	MinLMax    = 2
	MaxLMax    = 400
	MaxSamples = 20000
	MaxTime    = 1e12 // of a window's ends
	// MaxValues bounds samples × modes, of which each takes about 200 bytes of store.
	MaxValues = 20e6
)

// InputError says what is wrong with a request, and what would be right.
type InputError struct{ Message string }

func (e *InputError) Error() string { return e.Message }

// Invalid returns an InputError.
func Invalid(format string, args ...any) error { return &InputError{fmt.Sprintf(format, args...)} }

// Subject names the request's orbit for people.
func (r Request) Subject() string { return "p=" + Number(r.P) + " e=" + Number(r.Ecc) }

// Number is the shortest text that reads back as x.
func Number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// withDefaults fills in what does not depend on the method.
func (r Request) withDefaults() Request {
	r.Method = cmp.Or(r.Method, Lightcone)
	r.Samples = cmp.Or(r.Samples, DefaultSamples)
	r.Grid = cmp.Or(r.Grid, worldline.GridPhi)
	if r.Ecc == 0 {
		r.Ecc = 0 // not −0, which would be another key
	}
	return r
}

// CheckOrbit says why the program cannot treat the orbit (p, e), if it cannot.
func CheckOrbit(p, e float64) error {
	if err := geodesic.Check(p, e); err != nil {
		return Invalid("%v", err)
	}
	switch {
	case p > MaxP:
		return Invalid("p = %v is beyond the limit: give p ≤ %g", p, MaxP)
	case e > MaxEcc:
		return Invalid("e = %v is beyond the limit: give 0 ≤ e ≤ %g", e, MaxEcc)
	case e > 0 && p-6-2*e < MinGap:
		return Invalid("p = %v is too near the separatrix at 6 + 2e = %.12g: stay at least %g above it", p, 6+2*e, MinGap)
	}
	return nil
}

// checkSettings checks what does not depend on the orbit.
func (r Request) checkSettings() error {
	names := stageNames()
	switch {
	case methods[r.Method] == nil:
		return Invalid("there is no method %q: use %s", r.Method, strings.Join(Methods(), ", "))
	case r.Tol != 0 && !(r.Tol >= MinTol && r.Tol <= MaxTol):
		return Invalid("tol = %v is out of range: give %g ≤ tol ≤ %g", r.Tol, MinTol, MaxTol)
	case r.LMax != 0 && (r.LMax < MinLMax || r.LMax > MaxLMax):
		return Invalid("lmax = %d is out of range: give %d ≤ lmax ≤ %d", r.LMax, MinLMax, MaxLMax)
	case r.Samples < 1 || r.Samples > MaxSamples:
		return Invalid("samples = %d is out of range: give 1 ≤ samples ≤ %d", r.Samples, MaxSamples)
	case !slices.Contains([]string{worldline.GridPhi, worldline.GridChi, worldline.GridTime}, r.Grid):
		return Invalid("there is no grid %q: use phi, chi or t", r.Grid)
	case r.Window != nil && !(r.Window[0] < r.Window[1] && math.Abs(r.Window[0]) <= MaxTime && math.Abs(r.Window[1]) <= MaxTime):
		return Invalid("the window %v:%v is not a span of time: give T0:T1 with T0 < T1, both within ±%g", r.Window[0], r.Window[1], MaxTime)
	case r.Advanced != "" && r.Advanced != Reflect && r.Advanced != Evolve:
		return Invalid("there is no way %q to find the advanced force: use %s or %s", r.Advanced, Reflect, Evolve)
	case r.Slice != nil && !(math.Abs(*r.Slice) <= MaxTime):
		return Invalid("the slice at t = %v is out of range: give a time within ±%g", *r.Slice, MaxTime)
	case r.Method == Lightcone && (r.Refine || r.Advanced == Evolve || r.Slice != nil):
		return Invalid("--refine, --advanced evolve and --slice are for the paper's methods: drop them, or give --method faraday or lorenz")
	case r.Until != "" && !slices.Contains(names, r.Until):
		return Invalid("there is no stage %q: use %s", r.Until, strings.Join(names, ", "))
	}
	return nil
}

// checkSize checks what depends on ℓmax, once the method has chosen it.
func (r Request) checkSize() error {
	if most := max(0, modesum.MaxFitTerms(r.LMax)); r.FitTerms < 0 || r.FitTerms > most {
		return Invalid("fit-terms = %d is out of range: lmax = %d allows 0 to %d", r.FitTerms, r.LMax, most)
	}
	if modes := (r.LMax + 1) * (r.LMax + 4) / 2; r.Ecc > 0 && r.Samples*modes > MaxValues {
		return Invalid("%d samples of %d modes are too many to store: at lmax = %d, give samples ≤ %d", r.Samples, modes, r.LMax, int(MaxValues)/modes)
	}
	return nil
}

func stageNames() []string {
	var names []string
	for _, s := range stages.All() {
		names = append(names, s.Name)
	}
	return names
}

// Flags returns the command-line flags that ask for the same.
func (r Request) Flags() []string {
	flags := []string{"-p", Number(r.P), "-e", Number(r.Ecc)}
	add := func(name, value string, defaults ...string) {
		if value != "" && value != "0" && !slices.Contains(defaults, value) {
			flags = append(flags, "--"+name, value)
		}
	}
	add("method", r.Method, Lightcone)
	add("tol", Number(r.Tol))
	add("lmax", strconv.Itoa(r.LMax))
	add("step", Fraction(r.Step))
	if r.Refine {
		flags = append(flags, "--refine")
	}
	add("advanced", r.Advanced, Reflect)
	if r.Slice != nil {
		flags = append(flags, "--slice", Number(*r.Slice))
	}
	add("fit-terms", strconv.Itoa(r.FitTerms))
	add("samples", strconv.Itoa(r.Samples), strconv.Itoa(DefaultSamples))
	add("grid", r.Grid, worldline.GridPhi)
	if r.Window != nil {
		add("window", Number(r.Window[0])+":"+Number(r.Window[1]))
	}
	add("until", r.Until)
	return flags
}
