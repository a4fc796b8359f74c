package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	motion "github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/studies/inspiral"
)

func inspiralCommand() *cli.Command {
	return &cli.Command{
		Name:  "inspiral",
		Usage: "let the self-force act, and follow the orbit as it shrinks",
		Description: `The particle starts on the geodesic (p, e), by default at periastron. The first inspiral through a
part of the (p, e) plane computes a model of the force there, which takes a minute or more.
Other starts and other couplings find that model in the store.

Examples:
  selfforce inspiral -p 12 -e 0.4 --coupling 1e-3 --out inspiral
  selfforce inspiral -p 12 -e 0.4 --coupling 1e-9 --part dissipative
  selfforce inspiral -p 20 --field gravity --coupling 1e-5 --duration 1e7
  selfforce inspiral --time-left 6e6 -e 0.4 --field gravity --coupling 1e-5 --want waves --out chirp
  selfforce waves chirp --times 5.99e6:5.999e6:5`,
		Flags: slices.Concat([]cli.Flag{
			textFlag("p", "semi-latus rectum `P` at the start, in M: above 6 + 2e", ""),
			textFlag("e", "eccentricity `E` at the start", "0"),
			textFlag("time-left", "in place of -p, start where the separatrix is the time `T` away, in M", ""),
			textFlag("chi0", "the anomaly χ at the start, in `RAD`; 0 is periastron", "0"),
			textFlag("phi0", "the azimuth φ at the start, in `RAD`", "0"),
			fieldFlag(catalog.Names()...),
			textFlag("coupling", "`EPSILON`: q²/(μM) for a charge q of mass μ, or μ/M for gravity", ""),
			textFlag("duration", "stop at the time `T`, in M", "just short of the separatrix"),
			textFlag("mode", "`MODE`: direct, averaged or adiabatic", "direct while that is quick, else averaged"),
			textFlag("part", "the `PART` of the force that acts: full or dissipative", motion.Full),
			textFlag("want", "give `waves` to compute the waveform too, for the command of that name", ""),
			textFlag("tol", "wanted `ERROR` of the force model, as a share of the mean drag; with --want waves, that of their model, as a share of their peak", "1e-6, or 1e-4 for waves"),
			textFlag("force-tol", "with --want waves, the wanted `ERROR` of the force model, which sets that of the phase", "tol/100, or tol/10000 if adiabatic"),
			textFlag("samples", "`N` rows, evenly spaced in time", strconv.Itoa(inspiral.DefaultSamples)),
			textFlag("times", "rows at these `TIMES` from the start: a list such as 0,50,500, a range FIRST:LAST:STEP, or @FILE", ""),
			keepFlag(),
			textFlag("out", "save the tables and their report in `DIR`", ""), switchFlag("json", "print the summary as one JSON object"),
		}, machineFlags()),
		Action: followInspiral,
	}
}

func followInspiral(c *cli.Context) error {
	flags := flagReader{Context: c}
	request, options := flags.inspiral(), flags.options()
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	finish := showProgress(c, &options)
	result, err := selfforce.Inspiral(c.Context, request, options)
	if finish(); err != nil {
		return err
	}
	if c.Bool("json") {
		record := inspiral.SummaryTable(result.Summary).Record(result.Summary)
		record["computed"], record["cached"] = everyStage(result.Computed), everyStage(result.Cached)
		err = printJSON(c, record)
	} else {
		printInspiral(c.App.Writer, result, options.Out)
	}
	for _, warning := range result.Warnings {
		say(c.App.ErrWriter, "warning: %s\n", warning)
	}
	return err
}

func (f *flagReader) inspiral() selfforce.InspiralRequest {
	for _, name := range []string{"p", "coupling"} {
		if !f.IsSet(name) && (name != "p" || !f.IsSet("time-left")) {
			f.err = cmp.Or(f.err, refusal.Errorf("%s is missing: give it as in '%s -p 12 -e 0.4 --coupling 1e-3'", dashed(name), f.Command.HelpName))
		}
	}
	return selfforce.InspiralRequest{
		Field: f.String("field"), P: f.number("p"), Ecc: f.number("e"), Coupling: f.number("coupling"),
		Duration: f.positive("duration", "a positive time, or none to go on to the separatrix"),
		Mode:     f.String("mode"), Part: f.String("part"),
		Tol:     f.positive("tol", fmt.Sprintf("%g ≤ tol ≤ %g", inspiral.MinTol, inspiral.MaxTol)),
		Samples: f.count("samples", 2, inspiral.MaxSamples), Times: f.times(),
		TimeLeft: f.positive("time-left", "a positive time"), Chi: f.number("chi0"), Phi: f.number("phi0"), Want: f.String("want"),
		ForceTol: f.positive("force-tol", fmt.Sprintf("%g ≤ force-tol ≤ %g", inspiral.MinTol, inspiral.MaxTol)),
	}
}

func printInspiral(w io.Writer, result *selfforce.InspiralResult, out string) {
	line, s := labelled(w), result.Summary
	line("start", "p = %v, e = %v, with the %s coupling %v", s.StartP, s.StartEcc, s.Field, s.Coupling)
	line("mode", "%s, with the %s force", s.Mode, s.Part)
	if s.Ended == motion.Separatrix {
		line("end", "just short of the separatrix, at t =%s M", withError(s.T, s.TimeErr))
	} else {
		line("end", "at the duration, t = %v M", s.T)
	}
	line("", "p = %.8g, e = %.8g, r = %.8g M", s.P, s.Ecc, s.R)
	line("phase", "φ =%s rad, or %.6g turns", withError(s.Phi, s.PhiErr), s.Turns)
	if !math.IsNaN(s.Conservative) {
		line("", "the conservative force shifts the phase at a given time by %+.4g rad", s.Conservative)
	}
	line("model", "error at most %.1e of the drag; patches: %d", s.ModelErr, s.Patches)
	if s.WavesTol > 0 {
		line("waves", "error at most %.1e of their peak, and then that of the phase; 'selfforce waves' reads them from --out", s.WavesErr)
	}
	line("computed", "%s", byStage(result.Computed))
	line("cached", "%s", byStage(result.Cached))
	if out == "" {
		line("files", "add --out DIR to save the tables and their report")
		return
	}
	line("report", "%s", filepath.Join(out, report.FileName))
}
