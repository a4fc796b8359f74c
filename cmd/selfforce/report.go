package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/studies/converge"
	"github.com/selfforce/selfforce/schemas"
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
  selfforce report -p 7.8001 -e 0.9             writes report/report.html`,
		Flags: slices.Concat([]cli.Flag{
			formatFlag(""), textFlag("out", "save the page and its tables in `DIR`", "RESULTS_DIR, or "+defaultReportDir),
		}, orbitFlags(), settingFlags(), machineFlags()),
		Action: drawReport,
	}
}

func drawReport(c *cli.Context) error {
	flags := flagReader{Context: c}
	formats, options := flags.formats(), flags.options()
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
				return plan.Invalid("%s does not apply to results that are already computed: give either %s or the folder %s", dashed(name), dashed(name), dir)
			}
		}
	}
	if err == nil && (c.Args().Present() || formats != nil) {
		err = redraw(dir, options.Out, formats)
	}
	if err == nil {
		say(c.App.Writer, "%s\n", filepath.Join(options.Out, report.FileName))
	}
	return err
}

func runForReport(flags *flagReader, options selfforce.Options) error {
	if !flags.IsSet("p") {
		return plan.Invalid("there is nothing to draw: give a results folder, or an orbit, as in '%s -p 7.2 -e 0.5'", flags.Command.HelpName)
	}
	request := flags.settings()
	if request.P, request.Ecc = flags.orbit(); flags.err != nil {
		return flags.err
	}
	display := newDisplay(flags.App.ErrWriter)
	options.Progress = display.show
	result, err := selfforce.Run(flags.Context.Context, request, options)
	display.close()
	if err != nil {
		return err
	}
	for _, warning := range result.Warnings {
		say(flags.App.ErrWriter, "warning: %s\n", warning)
	}
	return nil
}

// redraw draws the results in dir, and saves them with the drawings in out.
func redraw(dir, out string, formats []string) error {
	manifest, err := resultdir.ReadManifest(dir)
	if err != nil {
		return plan.Invalid("%v: give a folder that --out wrote", err)
	}
	files := map[string][]byte{}
	for name, hash := range manifest.Files {
		if !filepath.IsLocal(name) {
			continue
		}
		path := filepath.Join(dir, name)
		switch data, err := os.ReadFile(path); {
		case err == nil && artifacts.HashOf(data) == hash:
			files[name] = data
		case filepath.Ext(name) == ".parquet":
			return plan.Invalid("%s is missing, or has changed since it was written: repeat the command that made the folder", path)
		}
	}
	if err := addReport(files, manifest, formats); err != nil {
		return plan.Invalid("cannot draw %s: %v", dir, err)
	}
	return resultdir.Write(out, manifest, files)
}

// addReport draws the tables of a results folder, and adds the page to its files.
func addReport(files map[string][]byte, m resultdir.Manifest, formats []string) error {
	p, err := pageOf(m, tablesOf(files))
	if err != nil {
		return err
	}
	return addPage(files, p, formats)
}

func pageOf(m resultdir.Manifest, tables stage.Inputs) (page.Page, error) {
	switch m.Command {
	case "run":
		var request plan.Request
		if err := json.Unmarshal(m.Request, &request); err != nil {
			return page.Page{}, err
		}
		run, err := report.Load(request.Source(), tables)
		if err != nil {
			return page.Page{}, err
		}
		return run.Page(), nil
	case "converge":
		var study converge.Study
		if err := json.Unmarshal(m.Request, &study); err != nil {
			return page.Page{}, err
		}
		return report.Convergence(studyCommand(study), tables)
	case "survey":
		var survey struct{ Settings plan.Request }
		rows, err := stage.ReadAll(tables, schemas.Summary)
		err = cmp.Or(err, json.Unmarshal(m.Request, &survey))
		return report.SurveyPage(survey.Settings.SurveyCommand(), rows), err
	case "isco":
		return report.ISCO("selfforce isco", tables)
	case "paper":
		return page.Page{}, fmt.Errorf("the paper's figures are drawn from the store: use 'selfforce paper --format'")
	}
	return page.Page{}, fmt.Errorf("the results of %q have no report", m.Command)
}

func studyCommand(s converge.Study) string {
	name, resolutions := "--steps", s.Steps
	if s.Tols != nil {
		name, resolutions = "--tols", s.Tols
	}
	var list []string
	for _, r := range resolutions {
		if s.Tols != nil {
			list = append(list, plan.Number(r))
		} else {
			list = append(list, plan.Fraction(r))
		}
	}
	flags := s.Flags()
	if s.Method == plan.Lightcone { // which is the default of run, but not here
		flags = append(flags, "--method", s.Method)
	}
	return fmt.Sprintf("selfforce converge %s -l %d -m %d %s %s", strings.Join(flags, " "), s.L, s.M, name, strings.Join(list, ","))
}
