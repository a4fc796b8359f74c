package main

import (
	"cmp"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

func iscoCommand() *cli.Command {
	return &cli.Command{
		Name:  "isco",
		Usage: "compute the conservative shift of the innermost stable circular orbit",
		Description: `A charge's shifts are per q²/(μM), where μ is the particle's mass. That of the frequency is
found twice: from the force on slightly eccentric orbits, and from circular orbits alone.
Gravity's is per μ/M, from circular orbits, and is also given as C_Ω = 1 + ΔΩ/Ω.

Examples:
  selfforce isco
  selfforce isco --field gravity
  selfforce isco --field scalar --json --out isco`,
		Flags: append(machineFlags(), fieldFlag(catalog.Names()...),
			textFlag("out", "save the tables and their report in `DIR`", ""), switchFlag("json", "print the result as one JSON object")),
		Action: iscoShift,
	}
}

func iscoShift(c *cli.Context) error {
	flags := flagReader{Context: c}
	options := flags.options()
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	finish := showProgress(c, &options)
	result, err := selfforce.ISCO(c.Context, selfforce.ISCORequest{Field: c.String("field")}, options)
	if finish(); err != nil {
		return err
	}
	return printISCO(c, result, options.Out)
}

func printISCO(c *cli.Context, result *selfforce.ISCOResult, out string) error {
	row, computed, cached := result.Summary, result.Computed, result.Cached
	f, err := catalog.Named(row.Field)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		record := schemas.ISCO.For(rows.Variant(f, rows.KindOf(schemas.Elements{P: 6}))).Record(row)
		record["computed"], record["cached"] = everyStage(computed), everyStage(cached)
		return printJSON(c, record)
	}
	line := labelled(c.App.Writer)
	line("field", "%s", row.Field)
	if f.Traits().Force {
		line("shift", "Δr/M = %s q²/(μM)", withError(row.Shift.Radius, row.ShiftErr.Radius))
		line("", "ΔΩ/Ω = %s q²/(μM), from the force", withError(row.Shift.Frequency, row.ShiftErr.Frequency))
		line("", "ΔΩ/Ω = %s q²/(μM), from circular orbits alone", withError(row.Circles, row.CirclesErr))
		line("force", "F₀   = %s q²/M²", withError(row.Response.F0, row.ResponseErr.F0))
		line("", "α    = %s q²/M³", withError(row.Response.Alpha, row.ResponseErr.Alpha))
		line("", "β    = %s q²/M", withError(row.Response.Beta, row.ResponseErr.Beta))
	} else {
		line("shift", "ΔΩ/Ω = %s μ/M, from circular orbits", withError(row.Circles, row.CirclesErr))
		line("", "C_Ω  = %s, in (M + μ) Ω = 6^(−3/2) (1 + C_Ω μ/M)", withError(row.COmega, row.COmegaErr))
	}
	line("computed", "%s", byStage(computed))
	line("cached", "%s", byStage(cached))
	if out != "" {
		line("report", "%s", filepath.Join(out, report.FileName))
	}
	return nil
}
