package main

import (
	"cmp"
	"path/filepath"
	"runtime"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/paper"
	"github.com/selfforce/selfforce/internal/pages/report"
)

const defaultPaperDir = "paper"

func paperCommand() *cli.Command {
	return &cli.Command{
		Name:  "paper",
		Usage: "recompute the figures and claims of Haas, arXiv:1112.3707",
		Description: `Examples:
  selfforce paper                       a few minutes; writes paper/report.html
  selfforce paper --full --dry-run      what the paper's own methods and steps would cost`,
		Flags: append([]cli.Flag{
			switchFlag("full", "use the paper's methods and steps throughout"),
			switchFlag("dry-run", "say what it would cost, and stop"),
			formatFlag(figure.SVG), textFlag("out", "save the page and the figures in `DIR`", defaultPaperDir),
		}, machineFlags()...),
		Action: redoPaper,
	}
}

func redoPaper(c *cli.Context) error {
	flags := flagReader{Context: c}
	formats, options, setup := flags.formats(figure.SVG), flags.options(), paper.Default()
	if c.Bool("full") {
		setup = paper.Full()
	}
	out := cmp.Or(options.Out, defaultPaperDir)
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0), resultdir.Check(out, []string{report.FileName})); err != nil {
		return err
	}
	runner, err := workers.Open(options.Cache, options.Jobs)
	if err != nil {
		return err
	}
	work, err := setup.Plan()
	if err != nil {
		return err
	}
	if err := sayCost(c, runner, work, cmp.Or(options.Jobs, runtime.GOMAXPROCS(0))); err != nil || c.Bool("dry-run") {
		return err
	}

	done, err := runTasks(c, runner, work.Wanted, work.Tasks)
	if err != nil {
		return err
	}
	found, err := work.Load(c.Context, runner, done)
	if err != nil {
		return err
	}
	page, claims := found.Page()
	files := map[string][]byte{}
	manifest, err := resultdir.NewManifest(workers.Version, "paper", setup, work.Tasks, done)
	if err := cmp.Or(err, addPage(files, page, formats)); err != nil {
		return err
	}
	if err := resultdir.Write(out, manifest, files); err != nil {
		return err
	}
	printClaims(c, claims)
	labelled(c.App.Writer)("report", "%s, with %d figures", filepath.Join(out, report.FileName), len(page.Figures()))
	return nil
}

// sayCost estimates the work that the store lacks.
func sayCost(c *cli.Context, runner *graph.Runner, work *paper.Work, jobs int) error {
	_, pending, err := runner.InspectFor(work.Wanted, work.Tasks...)
	if err != nil {
		return err
	}
	var total, longest float64
	for _, p := range pending {
		total, longest = total+p.Task.Cost, max(longest, p.Task.Cost)
	}
	to := c.App.ErrWriter
	if c.Bool("dry-run") {
		to = c.App.Writer
	}
	if len(pending) == 0 {
		say(to, "all %d tasks are in the store\n", len(work.Tasks))
		return nil
	}
	say(to, "%d of %d tasks to run: estimated time %s with --jobs %d (%s of processor time). If it is stopped, the same command resumes.\n",
		len(pending), len(work.Tasks), plan.Duration(max(longest, total/float64(jobs))), jobs, plan.Duration(total))
	return nil
}

func printClaims(c *cli.Context, claims []paper.Claim) {
	line, verdicts := labelled(c.App.Writer), map[string]int{}
	for _, claim := range claims {
		if verdicts[claim.Verdict()]++; claim.Differs() {
			line(claim.Where, "paper: %s", markup.Plain(claim.Paper))
			line("", "ours:  %s", markup.Plain(claim.Ours))
		}
	}
	line("claims", "%d agree, %d differ", verdicts["agrees"], verdicts["differs"])
}
