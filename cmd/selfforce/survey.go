package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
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
	settings, options, cluster := flags.settings(), flags.options(), flags.cluster()
	if list.Orbits = flags.shard(list.Orbits); flags.err != nil {
		return flags.err
	}
	runner, err := workers.Open(options.Cache, options.Jobs)
	if err != nil {
		return err
	}
	display := newDisplay(c.App.ErrWriter)
	s, err := survey.New(c.Context, runner, plan.Request(settings), list.Orbits, func(n survey.News) { display.show(selfforce.Progress(n)) })
	if err != nil {
		return err
	}
	if err := s.CheckOut(options.Out); err != nil {
		return err
	}
	if c.Bool("dry-run") {
		return dryRunSurvey(c, s, list)
	}

	var submission survey.Submission
	var result *survey.Result
	if cluster != nil {
		if cluster.Worker, err = workerCommand(runner.Store.Dir(), options.Jobs); err == nil {
			submission, err = s.Submit(c.Context, *cluster)
		}
	}
	if err == nil {
		result, err = s.Run(c.Context, options.Out)
	}
	if display.close(); err != nil {
		return err
	}
	submission.Credit(result)
	return cmp.Or(reportSurvey(c, list, result, submission), surveyFailure(result))
}

func surveyFailure(r *survey.Result) error {
	if len(r.Failures) == 0 {
		return nil
	}
	return fmt.Errorf("%d of %d orbits failed, and the same command tries only those again; the first is %s", len(r.Failures), len(r.Failures)+r.Finished, r.Failures[0].Error)
}

func surveyRecord(list *orbitlist.List, r *survey.Result) map[string]any {
	return map[string]any{
		"orbits": len(list.Orbits), "skipped": list.Unbound, "repeated": list.Repeated,
		"finished": r.Finished, "failed": append([]survey.Failure{}, r.Failures...),
		"computed": everyStage(r.Computed), "cached": everyStage(r.Cached),
	}
}

func reportSurvey(c *cli.Context, list *orbitlist.List, r *survey.Result, submission survey.Submission) error {
	if c.Bool("json") {
		record := surveyRecord(list, r)
		record["unconverged"], record["jobs"], record["failed_jobs"] = r.Unconverged, submission.Jobs, submission.FailedJobs
		record["out"] = c.String("out")
		return printJSON(c, record)
	}
	w := c.App.Writer
	say(w, "orbits    %d finished, of which %d missed the tolerance; %d failed\n", r.Finished, r.Unconverged, len(r.Failures))
	if submission.Jobs > 0 {
		say(w, "jobs      %d, of which %d failed\n", submission.Jobs, submission.FailedJobs)
	}
	say(w, "computed  %s\ncached    %s\n", byStage(r.Computed), byStage(r.Cached))
	if out := c.String("out"); r.Finished > 0 && out != "" {
		say(w, "files     in %s\n", out)
	} else if r.Finished > 0 {
		say(w, "files     in the store; add --out DIR to gather the results\n")
	}
	return nil
}

func dryRunSurvey(c *cli.Context, s *survey.Survey, list *orbitlist.List) error {
	pending, count := []survey.Pending{}, 0
	result, err := s.DryRun(c.Context, func(p survey.Pending) {
		if count++; c.Bool("json") {
			pending = append(pending, p)
		} else {
			say(c.App.Writer, "would run %-16s %-10s %-6s %s\n", plan.Request{P: p.P, Ecc: p.Ecc}.Subject(), p.Stage, p.Name, p.Reason)
		}
	})
	if err != nil {
		return err
	}
	if c.Bool("json") {
		record := surveyRecord(list, result)
		record["pending"] = pending
		return printJSON(c, record)
	}
	for _, failure := range result.Failures {
		say(c.App.Writer, "would fail %s\n", failure.Error)
	}
	say(c.App.Writer, "%d to run, for %d of %d orbits; cached: %s\n", count, len(list.Orbits)-result.Finished-len(result.Failures), len(list.Orbits), byStage(result.Cached))
	return nil
}
