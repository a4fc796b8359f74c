package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/studies/converge"
	"github.com/selfforce/selfforce/schemas"
)

func methodCommands() []*cli.Command {
	return []*cli.Command{{
		Name:  "converge",
		Usage: "solve one mode at several resolutions, and measure its order and its distance from lightcone",
		Description: `Examples:
  selfforce converge -p 7 -e 0.3 -l 6 -m 4                     the paper's test: second order
  selfforce converge -p 7 -e 0.3 -l 6 -m 3 --out odd           an odd mode: fourth order
  selfforce converge -p 7 -e 0.3 -l 2 -m 2 --method lorenz --steps 1/32,1/64 --slice 400 --out gauge`,
		Flags: slices.Concat(boundFlags(), []cli.Flag{
			textFlag("l", "multipole `L` of the mode, from 1", ""),
			textFlag("m", "azimuthal number `M` of the mode, from 0 to L", ""),
			methodFlag(plan.Faraday, plan.Faraday, plan.Lightcone, plan.Lorenz),
			&cli.StringFlag{Name: "steps", Aliases: []string{"step"}, Usage: "steps `H,H,…` of the paper's methods", DefaultText: "1/16,1/32,1/64; less above l = 20"},
			&cli.StringFlag{Name: "tols", Aliases: []string{"tol"}, Usage: "tolerances `T,T,…` of lightcone", DefaultText: "1e-3,1e-5,1e-7,1e-9"},
			sliceFlag(),
		}, samplingFlags(), machineFlags(), []cli.Flag{
			textFlag("out", "save the tables and their report in `DIR`; the diagnostics are those of the finest step", ""),
			switchFlag("json", "print the result as one JSON object"),
		}),
		Action: convergence,
	}}
}

// resolutions reads a list of positive numbers. It is nil if the flag is not given.
func (f *flagReader) resolutions(name string) (list []float64) {
	if !f.IsSet(name) {
		return nil
	}
	for text := range strings.SplitSeq(f.String(name), ",") {
		x := f.parse(name, text)
		if list = append(list, x); !(x > 0 && x <= math.MaxFloat64) {
			f.fail(name, "is out of range: give positive numbers, separated by commas")
		}
	}
	return list
}

func (f *flagReader) study() *converge.Study {
	s := &converge.Study{Steps: f.resolutions("steps"), Tols: f.resolutions("tols")}
	s.P, s.Ecc = f.bound()
	if !f.IsSet("l") || !f.IsSet("m") {
		f.err = cmp.Or(f.err, refusal.Errorf("the mode is missing: give -l and -m, as in '%s -p 7 -e 0.3 -l 6 -m 4'", f.Command.HelpName))
	}
	s.L, s.M = f.count("l", 1, plan.MaxLMax), f.count("m", 0, plan.MaxLMax)
	s.Method, s.Slice = f.String("method"), f.slice()
	s.Samples, s.Grid, s.Window = f.sampling()
	return s
}

func convergence(c *cli.Context) error {
	flags := flagReader{Context: c}
	study, options := flags.study(), flags.options()
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	finish := showProgress(c, &options)
	result, err := study.Run(c.Context, options)
	if finish(); err != nil {
		return err
	}
	if c.Bool("json") {
		return printJSON(c, convergenceRecord(study, result))
	}
	printConvergence(c.App.Writer, study, result)
	return nil
}

func convergenceRecord(s *converge.Study, result *converge.Result) map[string]any {
	var rows []map[string]any
	for _, row := range result.Rows {
		rows = append(rows, schemas.Convergence.Record(row))
	}
	record := map[string]any{
		"p": s.P, "e": s.Ecc, "l": s.L, "m": s.M, "method": s.Method, "order": nil, "resolutions": rows,
		"distance": result.Rows[len(rows)-1].Distance, "computed": everyStage(result.Computed), "cached": everyStage(result.Cached),
	}
	if !math.IsNaN(result.Order) {
		record["order"] = result.Order
	}
	return record
}

func printConvergence(w io.Writer, s *converge.Study, result *converge.Result) {
	cell := func(format string, x float64) string {
		if math.IsNaN(x) {
			return ""
		}
		return fmt.Sprintf(format, x)
	}
	line := func(cells ...any) { say(w, "%s\n", strings.TrimRight(fmt.Sprintf("%-12s%-16s%-17s%s", cells...), " ")) }
	say(w, "l = %d, m = %d on %s, by %s; distances are shares of the field\n", s.L, s.M, s.Subject(), s.Method)
	if s.Steps != nil {
		line("step", "from lightcone", "from row before", "order")
	} else {
		line("tol", "from tol "+naming.Number(converge.ReferenceTol), "from row before", "")
	}
	for _, row := range result.Rows {
		line(cmp.Or(cell("%g", row.Tol), plan.Fraction(row.Step)), cell("%.2e", row.Distance), cell("%.2e", row.Change), cell("%.2f", row.Order))
	}
	if s.Steps != nil {
		say(w, "measured order %.2f\n", result.Order)
	}
}
