package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/pages/figure"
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
