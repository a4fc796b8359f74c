package main

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:  "run",
		Usage: "compute the self-force on one orbit",
		Description: `The orbit is r = p/(1 + e cos χ), with t = φ = 0 at periastron.

Examples:
  selfforce run -p 7.2 -e 0.5 --out results     the paper's mildly eccentric orbit
  selfforce run -p 10 --tol 1e-11 --json        a circle, to eleven digits
  selfforce run -p 7.2 -e 0.5 --field gravity   fluxes, waveform and redshift of a point mass
  selfforce run -p 7.2 -e 0.5 --want fluxes     only what is radiated, which is far quicker
  selfforce run --speed 0.2 --impact 21         a scattering orbit
  selfforce run --periastron 4.8 --apastron 14.4 --times -50,0,50
  selfforce run -p 78 -e 0.9 --window -500:500 --grid t --out passage`,
		Flags: slices.Concat(orbitFlags(), settingFlags(), machineFlags(), []cli.Flag{
			inclinationFlag(),
			textFlag("out", "save the results in `DIR`", ""),
			switchFlag("json", "print the summary as one JSON object"),
			switchFlag("dry-run", "say what would run, and why"),
		}),
		Action: run,
	}
}

func run(c *cli.Context) error {
	flags := flagReader{Context: c}
	request, options := flags.settings(), flags.options()
	flags.orbit(&request)
	request.Inclination = flags.inclination()
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	finish := showProgress(c, &options)
	if c.Bool("dry-run") {
		return dryRun(c, request, options)
	}

	result, err := selfforce.Run(c.Context, request, options)
	finish()
	if err != nil {
		return err
	}
	if c.Bool("json") {
		record := orbitRecord(plan.Request(result.Request).Orbit())
		if result.Summary != nil {
			record = rows.SummaryRecord(*result.Summary)
		}
		record["computed"], record["cached"] = everyStage(result.Computed), everyStage(result.Cached)
		err = printJSON(c, record)
	} else {
		printSummary(c.App.Writer, result, options.Out)
	}
	for _, warning := range result.Warnings {
		say(c.App.ErrWriter, "warning: %s\n", warning)
	}
	return err
}

// showProgress has the options' news shown, until finish is called.
func showProgress(c *cli.Context, options *selfforce.Options) (finish func()) {
	display := newDisplay(c.App.ErrWriter)
	options.Progress = display.show
	return display.close
}

func dryRun(c *cli.Context, request selfforce.Request, options selfforce.Options) error {
	pending, cached, err := selfforce.DryRun(request, options)
	if err != nil {
		return err
	}
	if c.Bool("json") {
		p, err := plan.New(plan.Request(request))
		if err != nil {
			return err
		}
		return printJSON(c, map[string]any{
			"tables":  tableNames(pipeline.FileNames(p.Results)),
			"pending": append([]selfforce.Pending{}, pending...), "computed": everyStage(nil), "cached": everyStage(cached),
		})
	}
	for _, p := range pending {
		say(c.App.Writer, "would run %-10s %-6s %s\n", p.Stage, p.Name, p.Reason)
	}
	say(c.App.Writer, "%d to run; cached: %s\n", len(pending), byStage(cached))
	return nil
}

// tableNames lists the tables among the files of a results folder.
func tableNames(files []string) []string {
	names := []string{}
	for _, file := range slices.Sorted(slices.Values(files)) {
		if name, ok := strings.CutSuffix(file, ".parquet"); ok {
			names = append(names, name)
		}
	}
	return names
}

func printJSON(c *cli.Context, value any) error {
	encoder := json.NewEncoder(c.App.Writer)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
