package main

import (
	"cmp"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/studies/paper"
	"github.com/selfforce/selfforce/internal/studies/replicate"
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
	options.Out = cmp.Or(options.Out, defaultPaperDir)
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	if c.Bool("dry-run") {
		estimate, err := replicate.DryRun(setup, options)
		if err == nil {
			say(c.App.Writer, "%s\n", estimate)
		}
		return err
	}
	finish := showProgress(c, &options)
	result, err := replicate.Run(c.Context, setup, formats, options)
	if finish(); err != nil {
		return err
	}
	printClaims(c, result.Claims)
	labelled(c.App.Writer)("report", "%s, with %d figures", filepath.Join(options.Out, report.FileName), result.Figures)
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
	line("claims", "%d agree, %d differ, %d untested", verdicts["agrees"], verdicts["differs"], verdicts["untested"])
}
