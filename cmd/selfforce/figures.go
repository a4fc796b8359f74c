package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
)

func figureCommands() []*cli.Command {
	return []*cli.Command{reportCommand(), paperCommand(), iscoCommand()}
}

func formatFlag(byDefault string) cli.Flag {
	return textFlag("format", "also save each figure in figures/, in these `FORMATS`: any of svg,pdf,png", byDefault)
}

// formats reads formatFlag.
func (f *flagReader) formats(byDefault ...string) []string {
	if !f.IsSet("format") {
		return byDefault
	}
	formats := strings.Split(strings.ToLower(strings.ReplaceAll(f.String("format"), " ", "")), ",")
	if slices.ContainsFunc(formats, func(format string) bool { return !slices.Contains(figure.Formats(), format) }) {
		f.fail("format", "is not a list of formats: give any of %s, separated by commas", strings.Join(figure.Formats(), ", "))
	}
	return formats
}

func figureFile(name, format string) string { return "figures/" + name + "." + format }

// addPage adds a page to the files of a results folder, and its figures in the given formats.
func addPage(files map[string][]byte, p page.Page, formats []string) (err error) {
	for _, f := range p.Figures() {
		for _, format := range formats {
			if files[figureFile(f.Name, format)], err = f.Render(format); err != nil {
				return err
			}
		}
	}
	files[report.FileName], err = p.HTML()
	return err
}

// tablesOf offers the tables among the files of a results folder.
func tablesOf(files map[string][]byte) (in stage.Inputs) {
	for name, data := range files {
		if table, ok := strings.CutSuffix(name, ".parquet"); ok {
			in = append(in, stage.Input{Table: table, Load: func() ([]byte, error) { return data, nil }})
		}
	}
	return in
}

// runTasks finishes a graph that spans several orbits, and shows its progress.
func runTasks(c *cli.Context, runner *graph.Runner, wanted []graph.Output, tasks []*graph.Task) (graph.Outcomes, error) {
	display := newDisplay(c.App.ErrWriter)
	defer display.close()
	return runner.RunFor(c.Context, func(e graph.Event) {
		finished := e.Outcome != nil
		display.show(selfforce.Progress{
			Task: e.Task.String() + " of " + e.Task.Subject, Share: e.Share,
			Computed: finished && e.Outcome.Computed, Cached: finished && !e.Outcome.Computed,
		})
	}, wanted, tasks...)
}
