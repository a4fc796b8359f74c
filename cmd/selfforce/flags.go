package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// Numbers are string flags, so that a bad one gets a message of our own.
func textFlag(name, usage, byDefault string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, DefaultText: byDefault}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// settingFlags say how to compute an orbit.
func settingFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		fieldFlag(catalog.Names()...),
		textFlag("want", "compute only these `RESULTS`, and hold only them to --tol: a list of "+strings.Join(plan.Wants(), ", "), "all that the field and the orbit have"),
		methodFlag(plan.Lightcone+", or "+plan.Frequency+" where that gives what is wanted sooner", plan.Methods()...),
		textFlag("tol", "wanted `ERROR`, as a share of each component's peak, or of a total; picks lmax and the resolution", "1e-8"),
		textFlag("lmax", "last multipole `L`", "from --tol"),
		textFlag("step", "step `H` of the paper's methods, in M, also as 1/512", "about a minute's work"),
		switchFlag("refine", "divide the step by ℓ for each multipole"),
		textFlag("advanced", "find the advanced force by `WAY`: reflect, or evolve backwards in time with one of the paper's methods", plan.Reflect),
		sliceFlag(),
		textFlag("fit-terms", "fit `N` terms to the tail of the mode sum, instead of computing it", ""),
	}, samplingFlags(), []cli.Flag{
		textFlag("times", "sample these `TIMES` from periastron: a list such as -50,0,50, a range FIRST:LAST:STEP, or @FILE", ""),
		textFlag("until", "stop after `STAGE`: orbit, expand, evolve, extract, couple, regularize, split or analyze", ""),
	})
}

func fieldFlag(names ...string) cli.Flag {
	return textFlag("field", "the particle's `FIELD`: "+strings.Join(names, ", "), names[0])
}

func methodFlag(byDefault string, names ...string) cli.Flag {
	return textFlag("method", "`METHOD`: "+strings.Join(names, ", "), byDefault)
}

func sliceFlag() cli.Flag {
	return textFlag("slice", "with the paper's methods, also keep each mode and its constraints at all radii at the time `T`", "")
}

// samplingFlags say where on the orbit to report.
func samplingFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("samples", "`N` points of one radial period from periastron, or of a scattering orbit; a circle has one", strconv.Itoa(plan.DefaultSamples)+", or 257 if it scatters"),
		textFlag("grid", "space them evenly in `VARIABLE`: phi, chi, t, or on a scattering orbit arc, which is φ ± ln r", "phi, or arc if it scatters"),
		textFlag("window", "sample the times `T0:T1` from periastron, in place of a whole period", ""),
	}
}

func cacheFlag() cli.Flag {
	return textFlag("cache", "the store's `DIR`", "$"+pipeline.CacheEnv+", or "+pipeline.DefaultCache)
}

func jobsFlag() cli.Flag { return textFlag("jobs", "run `N` tasks at once", "one for each core") }

func keepFlag() cli.Flag {
	return textFlag("keep", "`WHAT` the store keeps of each finished orbit: all, or only its results", pipeline.KeepAll)
}

// machineFlags say where and how widely to compute.
func machineFlags() []cli.Flag { return []cli.Flag{cacheFlag(), jobsFlag()} }

// A flagReader reads flags and keeps the first error.
type flagReader struct {
	*cli.Context
	err error
}

func (f *flagReader) fail(name, format string, args ...any) {
	f.err = cmp.Or(f.err, refusal.Errorf("%s %q %s", dashed(name), f.String(name), fmt.Sprintf(format, args...)))
}

func dashed(name string) string { return strings.Repeat("-", min(2, len(name))) + name }

// parse reads a number, or a fraction such as 1/512, from a flag's text.
func (f *flagReader) parse(name, text string) float64 {
	if top, bottom, isFraction := strings.Cut(text, "/"); isFraction {
		return f.parse(name, top) / f.parse(name, bottom)
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	switch {
	case strings.Contains(text, ","):
		f.fail(name, "has a comma: write decimals with a point, as in %s", strings.ReplaceAll(f.String(name), ",", "."))
	case err != nil && !errors.Is(err, strconv.ErrRange):
		f.fail(name, "is not a number: write it as 7.2, 1e-8 or 1/512")
	}
	return x
}

// number is 0 if the flag is not given.
func (f *flagReader) number(name string) float64 {
	if !f.IsSet(name) {
		return 0
	}
	return f.parse(name, f.String(name))
}

// positive is number for a setting whose zero would mean its default.
func (f *flagReader) positive(name, allowed string) float64 {
	x := f.number(name)
	if f.IsSet(name) && !(x > 0 && x <= math.MaxFloat64) {
		f.fail(name, "is out of range: give %s", allowed)
	}
	return x
}

// count is a whole number from least to most, or 0 if the flag is not given.
func (f *flagReader) count(name string, least, most int) int {
	x := f.number(name)
	if f.IsSet(name) && (x != math.Trunc(x) || x < float64(least) || x > float64(most)) {
		f.fail(name, "is out of range: give a whole number from %d to %d", least, most)
		return 0
	}
	return int(x)
}

// settings reads settingFlags.
func (f *flagReader) settings() selfforce.Request {
	r := selfforce.Request{
		Field:    f.String("field"),
		Want:     f.String("want"),
		Method:   f.String("method"),
		Tol:      f.positive("tol", fmt.Sprintf("%g ≤ tol ≤ %g", plan.MinTol, plan.MaxTol)),
		LMax:     f.count("lmax", plan.MinLMax, plan.MaxLMax),
		Step:     f.positive("step", "a positive step, such as 1/64"),
		Refine:   f.Bool("refine"),
		Advanced: f.String("advanced"),
		Slice:    f.slice(),
		FitTerms: f.count("fit-terms", 0, 8),
		Times:    f.times(),
		Until:    f.String("until"),
	}
	if f.IsSet("want") && r.Want == "" {
		f.fail("want", "names no result: use %s", strings.Join(plan.Wants(), ", "))
	}
	r.Samples, r.Grid, r.Window = f.sampling()
	return r
}

// times reads --times.
func (f *flagReader) times() *[]float64 {
	if !f.IsSet("times") {
		return nil
	}
	var times []float64
	var err error
	if path, isFile := strings.CutPrefix(f.String("times"), "@"); isFile {
		times, err = readInput(f.Context, path, "a text file with one time on each line", orbitlist.TimesFile)
	} else {
		times, err = orbitlist.Times(path)
	}
	f.err = cmp.Or(f.err, err)
	return &times
}

// slice reads sliceFlag.
func (f *flagReader) slice() *float64 {
	if !f.IsSet("slice") {
		return nil
	}
	t := f.number("slice")
	return &t
}

// sampling reads samplingFlags.
func (f *flagReader) sampling() (samples int, grid string, window *[2]float64) {
	if first, last, ok := strings.Cut(f.String("window"), ":"); ok {
		window = &[2]float64{f.parse("window", first), f.parse("window", last)}
	} else if f.IsSet("window") {
		f.fail("window", "is not a span of time: write T0:T1, as in -200:200")
	}
	return f.count("samples", 1, plan.MaxSamples), f.String("grid"), window
}

// options reads machineFlags, --keep and --out.
func (f *flagReader) options() selfforce.Options {
	return selfforce.Options{Cache: f.String("cache"), Jobs: f.count("jobs", 1, pipeline.MaxJobs), Keep: f.String("keep"), Out: f.String("out")}
}
