package main

import (
	"cmp"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
)

func iscoCommand() *cli.Command {
	return &cli.Command{
		Name:  "isco",
		Usage: "compute the conservative shift of the innermost stable circular orbit",
		Description: `The shifts are per q²/(μM), where μ is the particle's mass.

Examples:
  selfforce isco
  selfforce isco --json --out isco`,
		Flags: append(machineFlags(),
			textFlag("out", "save the tables and their report in `DIR`", ""), switchFlag("json", "print the result as one JSON object")),
		Action: iscoShift,
	}
}

func iscoShift(c *cli.Context) error {
	flags := flagReader{Context: c}
	options, approach := flags.options(), plan.DefaultApproach()
	task, err := plan.ISCO(approach)
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0), err); err != nil {
		return err
	}
	wanted := []graph.Output{task.Output(schemas.ISCO.Name), task.Output(schemas.ISCOOrbits.Name)}
	if options.Out != "" {
		if err := resultdir.Check(options.Out, []string{wanted[0].Table + ".parquet", wanted[1].Table + ".parquet", report.FileName}); err != nil {
			return err
		}
	}
	runner, err := workers.Open(options.Cache, options.Jobs)
	if err != nil {
		return err
	}
	done, err := runTasks(c, runner, wanted, []*graph.Task{task})
	if err != nil {
		return err
	}
	rows, err := graph.Rows(runner, done, task, schemas.ISCO)
	if err != nil {
		return err
	}
	if options.Out != "" {
		manifest, err := resultdir.NewManifest(workers.Version, "isco", approach, graph.Order(task), done)
		files := map[string][]byte{}
		for _, out := range wanted {
			if err == nil {
				files[out.Table+".parquet"], err = runner.Load(done, out)
			}
		}
		if err != nil {
			return err
		}
		if err := addReport(files, manifest, nil); err != nil {
			return err
		}
		if err := resultdir.Write(options.Out, manifest, files); err != nil {
			return err
		}
	}
	return printISCO(c, rows[0], done, options.Out)
}

func printISCO(c *cli.Context, row schemas.ISCORow, done graph.Outcomes, out string) error {
	computed, cached := done.Counts()
	if c.Bool("json") {
		record := schemas.ISCO.Record(row)
		record["computed"], record["cached"] = everyStage(computed), everyStage(cached)
		return printJSON(c, record)
	}
	line := labelled(c.App.Writer)
	line("shift", "Δr/M = %s q²/(μM)", withError(row.Shift.Radius, row.ShiftErr.Radius))
	line("", "ΔΩ/Ω = %s q²/(μM)", withError(row.Shift.Frequency, row.ShiftErr.Frequency))
	line("from", "F₀   = %s q²/M²", withError(row.Response.F0, row.ResponseErr.F0))
	line("", "α    = %s q²/M³", withError(row.Response.Alpha, row.ResponseErr.Alpha))
	line("", "β    = %s q²/M", withError(row.Response.Beta, row.ResponseErr.Beta))
	line("computed", "%s", byStage(computed))
	line("cached", "%s", byStage(cached))
	if out != "" {
		line("report", "%s", filepath.Join(out, report.FileName))
	}
	return nil
}
