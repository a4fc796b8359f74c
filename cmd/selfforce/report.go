package main

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/studies/redraw"
)

const defaultReportDir = "report"

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "draw results as one page, and their figures as SVG, PDF or PNG",
		ArgsUsage: "[RESULTS_DIR]",
		Description: `Give a results folder, which needs no store, or else an orbit as for run.

Examples:
  selfforce report results --format pdf,png     adds results/figures/
  selfforce report waves --inclination 90       draws the strain for another observer
  selfforce report -p 7.8001 -e 0.9             writes report/report.html`,
		Flags: slices.Concat([]cli.Flag{
			formatFlag(""), inclinationFlag(), textFlag("out", "save the page and its tables in `DIR`", "RESULTS_DIR, or "+defaultReportDir),
		}, orbitFlags(), settingFlags(), machineFlags()),
		Action: drawReport,
	}
}

func drawReport(c *cli.Context) error {
	flags := flagReader{Context: c}
	formats, inclination, options := flags.formats(), flags.inclination(), flags.options()
	if err := cmp.Or(flags.err, wantArguments(c, 0, 1)); err != nil {
		return err
	}
	dir := c.Args().First()
	options.Out = cmp.Or(options.Out, dir, defaultReportDir)
	var err error
	if dir == "" {
		dir, err = options.Out, runForReport(&flags, options)
	} else {
		for _, flag := range slices.Concat(orbitFlags(), settingFlags()) {
			if name := flag.Names()[0]; c.IsSet(name) {
				return refusal.Errorf("%s does not apply to results that are already computed: give either %s or the folder %s", dashed(name), dashed(name), dir)
			}
		}
	}
	if err == nil && (c.Args().Present() || formats != nil) {
		err = redraw.Folder(dir, options.Out, formats, inclination)
	}
	if err == nil {
		say(c.App.Writer, "%s\n", filepath.Join(options.Out, report.FileName))
	}
	return err
}

func runForReport(flags *flagReader, options selfforce.Options) error {
	if !slices.ContainsFunc(flagNames(orbitFlags()), flags.IsSet) {
		return refusal.Errorf("there is nothing to draw: give a results folder, or an orbit, as in '%s -p 7.2 -e 0.5'", flags.Command.HelpName)
	}
	request := flags.settings()
	request.Inclination = flags.inclination()
	if flags.orbit(&request); flags.err != nil {
		return flags.err
	}
	finish := showProgress(flags.Context, &options)
	result, err := selfforce.Run(flags.Context.Context, request, options)
	finish()
	if err != nil {
		return err
	}
	for _, warning := range result.Warnings {
		say(flags.App.ErrWriter, "warning: %s\n", warning)
	}
	return nil
}
