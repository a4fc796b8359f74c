package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/report"
)

func figureCommands() []*cli.Command {
	return []*cli.Command{reportCommand(), paperCommand(), iscoCommand()}
}

func formatFlag(byDefault string) cli.Flag {
	return textFlag("format", "also save each figure in figures/, in these `FORMATS`: any of svg,pdf,png", byDefault)
}

func inclinationFlag() cli.Flag {
	return textFlag("inclination", "for gravity, the report shows the strain seen from so many `DEGREES` off the orbit's axis", strconv.Itoa(report.DefaultInclination))
}

// inclination reads inclinationFlag.
func (f *flagReader) inclination() *float64 {
	if !f.IsSet("inclination") {
		return nil
	}
	degrees := f.number("inclination")
	return &degrees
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
