package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/internal/studies/survey"
)

func surveyCommand() *cli.Command {
	return &cli.Command{
		Name:      "survey",
		Usage:     "compute many orbits, here or on a cluster",
		ArgsUsage: "[TABLE | FILE.toml]",
		Description: fmt.Sprintf(`The orbits come from one pair of flags, such as -p and -e; from a text table with such columns (- is
standard input); or from a TOML file whose keys are these flags. They are all bound, all scatter, or with --plunge all fall in.
Points of a grid that are no orbits, such as captured ones, are skipped and counted.
If an orbit fails the others are saved, and the exit status is 1. The limits are %d orbits and %d MiB.

Examples:
  selfforce survey -p 7:12:0.5 -e 0:0.6:0.1 --out grid
  selfforce survey --speed 0.2,0.4 --impact 20:100:20 --field scalar --out angles
  selfforce survey orbits.csv --tol 1e-6 --out results
  selfforce survey survey.toml --executor slurm --sbatch '--partition=short --time=30'`, orbitlist.MaxOrbits, orbitlist.MaxFileSize>>20),
		Flags: slices.Concat(gridFlags(), settingFlags(), machineFlags(), clusterFlags(), []cli.Flag{
			keepFlag(),
			textFlag("label", "keep the table's `COLUMN` as each orbit's label", "label, name, id or tag"),
			textFlag("out", "save the results in `DIR`", ""),
			switchFlag("json", "print the counts and the failures as one JSON object"),
			switchFlag("dry-run", "say what would run, and why"),
		}),
		Action: runSurvey,
	}
}

func runSurvey(c *cli.Context) error {
	list, err := surveyOrbits(c)
	if err != nil {
		return err
	}
	flags := flagReader{Context: c}
	request, options := survey.Request{Cluster: flags.cluster(), Skipped: list.Skipped, Repeated: list.Repeated, Labelled: list.Labels}, flags.options()
	if request.Settings, request.Orbits = flags.settings(), flags.shard(list.Orbits); flags.err != nil {
		return flags.err
	}
	// Orbit after orbit fills the heap and empties it. More ballast, as in main, steadies its size,
	// so that fewer pages go back to the operating system only to be asked for again.
	defer runtime.KeepAlive(make([]byte, 40<<20))
	finish := showProgress(c, &options)
	if c.Bool("dry-run") {
		return dryRunSurvey(c, request, options)
	}
	result, err := survey.Run(c.Context, request, options)
	if finish(); err != nil {
		return err
	}
	return cmp.Or(reportSurvey(c, request, result), result.Err())
}

func surveyRecord(request survey.Request, r *survey.Result) map[string]any {
	failed := []map[string]any{}
	for _, failure := range r.Failures {
		record := orbitRecord(failure.Orbit)
		record["error"], failed = failure.Cause.Error(), append(failed, record)
	}
	return map[string]any{
		"orbits": len(request.Orbits), "skipped": len(request.Skipped), "repeated": request.Repeated,
		"finished": r.Finished, "failed": failed,
		"computed": everyStage(r.Computed), "cached": everyStage(r.Cached),
	}
}

func reportSurvey(c *cli.Context, request survey.Request, r *survey.Result) error {
	if c.Bool("json") {
		record := surveyRecord(request, r)
		record["unconverged"], record["jobs"], record["failed_jobs"] = r.Unconverged, r.Jobs, r.FailedJobs
		record["out"] = c.String("out")
		return printJSON(c, record)
	}
	w := c.App.Writer
	say(w, "orbits    %d finished, of which %d missed the tolerance; %d failed\n", r.Finished, r.Unconverged, len(r.Failures))
	if r.Jobs > 0 {
		say(w, "jobs      %d, of which %d failed\n", r.Jobs, r.FailedJobs)
	}
	say(w, "computed  %s\ncached    %s\n", byStage(r.Computed), byStage(r.Cached))
	if out := c.String("out"); r.Finished > 0 && out != "" {
		say(w, "files     in %s\n", out)
	} else if r.Finished > 0 {
		say(w, "files     in the store; add --out DIR to gather the results\n")
	}
	return nil
}

func dryRunSurvey(c *cli.Context, request survey.Request, options selfforce.Options) error {
	pending, count := []map[string]any{}, 0
	result, err := survey.DryRun(c.Context, request, options, func(p survey.Pending) {
		if count++; c.Bool("json") {
			record := orbitRecord(p.Orbit)
			if record["stage"], record["reason"] = p.Stage, p.Reason; p.Name != "" {
				record["name"] = p.Name
			}
			pending = append(pending, record)
		} else {
			say(c.App.Writer, "would run %-16s %-10s %-6s %s\n", plan.Request{}.On(p.Orbit).Subject(), p.Stage, p.Name, p.Reason)
		}
	})
	if err != nil {
		return err
	}
	if c.Bool("json") {
		record := surveyRecord(request, result)
		record["pending"], record["tables"] = pending, tableNames(result.Files)
		return printJSON(c, record)
	}
	for _, failure := range result.Failures {
		say(c.App.Writer, "would fail %v\n", failure.Cause)
	}
	say(c.App.Writer, "%d to run, for %d of %d orbits; cached: %s\n", count, len(request.Orbits)-result.Finished-len(result.Failures), len(request.Orbits), byStage(result.Cached))
	return nil
}
