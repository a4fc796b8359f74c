package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/studies/survey"
)

func surveyCommand() *cli.Command {
	return &cli.Command{
		Name:      "survey",
		Usage:     "compute many orbits, here or on a cluster",
		ArgsUsage: "[TABLE | FILE.toml]",
		Description: fmt.Sprintf(`The orbits come from -p and -e, from a text table with columns p and e (- is standard input),
or from a TOML file whose keys are these flags. Points of a grid that are no bound orbits are skipped.
If an orbit fails the others are saved, and the exit status is 1. The limits are %d orbits and %d MiB.

Examples:
  selfforce survey -p 7:12:0.5 -e 0:0.6:0.1 --out grid
  selfforce survey orbits.csv --tol 1e-6 --out results
  selfforce survey survey.toml --executor slurm --sbatch '--partition=short --time=30'`, orbitlist.MaxOrbits, orbitlist.MaxFileSize>>20),
		Flags: slices.Concat([]cli.Flag{
			textFlag("p", "`VALUES` of the semi-latus rectum: 7.2, a list 7,8,10 or a range 7:12:0.5", ""),
			textFlag("e", "`VALUES` of the eccentricity", "0"),
		}, settingFlags(), machineFlags(), clusterFlags(), []cli.Flag{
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
	request, options := survey.Request{Cluster: flags.cluster(), Repeated: list.Repeated}, flags.options()
	for _, o := range list.Orbits {
		request.Orbits = append(request.Orbits, selfforce.Orbit{P: o.P, Ecc: o.Ecc})
	}
	if list.Unbound > 0 {
		for _, o := range list.Skipped(c.String("p"), c.String("e")) {
			request.Skipped = append(request.Skipped, selfforce.Orbit{P: o.P, Ecc: o.Ecc})
		}
	}
	if request.Settings, request.Orbits = flags.settings(), flags.shard(request.Orbits); flags.err != nil {
		return flags.err
	}
	finish := showProgress(c, &options)
	if c.Bool("dry-run") {
		return dryRunSurvey(c, request, options, list)
	}
	result, err := survey.Run(c.Context, request, options)
	if finish(); err != nil {
		return err
	}
	return cmp.Or(reportSurvey(c, request, list, result), result.Err())
}

func surveyRecord(request survey.Request, list *orbitlist.List, r *survey.Result) map[string]any {
	return map[string]any{
		"orbits": len(request.Orbits), "skipped": list.Unbound, "repeated": list.Repeated,
		"finished": r.Finished, "failed": append([]survey.Failure{}, r.Failures...),
		"computed": everyStage(r.Computed), "cached": everyStage(r.Cached),
	}
}

func reportSurvey(c *cli.Context, request survey.Request, list *orbitlist.List, r *survey.Result) error {
	if c.Bool("json") {
		record := surveyRecord(request, list, r)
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

func dryRunSurvey(c *cli.Context, request survey.Request, options selfforce.Options, list *orbitlist.List) error {
	pending, count := []survey.Pending{}, 0
	result, err := survey.DryRun(c.Context, request, options, func(p survey.Pending) {
		if count++; c.Bool("json") {
			pending = append(pending, p)
		} else {
			say(c.App.Writer, "would run %-16s %-10s %-6s %s\n", plan.Request{}.On(p.Orbit).Subject(), p.Stage, p.Name, p.Reason)
		}
	})
	if err != nil {
		return err
	}
	if c.Bool("json") {
		record := surveyRecord(request, list, result)
		record["pending"] = pending
		return printJSON(c, record)
	}
	for _, failure := range result.Failures {
		say(c.App.Writer, "would fail %s\n", failure.Error)
	}
	say(c.App.Writer, "%d to run, for %d of %d orbits; cached: %s\n", count, len(request.Orbits)-result.Finished-len(result.Failures), len(request.Orbits), byStage(result.Cached))
	return nil
}
