package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/store/archive"
)

func datasetCommands() []*cli.Command {
	return []*cli.Command{surveyCommand(), archiveCommand(), importCommand(), cacheCommand(), workCommand()}
}

// openRunner opens the store of machineFlags, for a command that takes that many arguments.
func openRunner(c *cli.Context, arguments int) (*graph.Runner, error) {
	flags := flagReader{Context: c}
	options := flags.options()
	if err := cmp.Or(flags.err, wantArguments(c, arguments, arguments)); err != nil {
		return nil, err
	}
	return pipeline.NewRunner(options.Cache, options.Jobs)
}

func archiveCommand() *cli.Command {
	return &cli.Command{
		Name:      "archive",
		Usage:     "pack a results folder into one file, with checksums and a README",
		ArgsUsage: "RESULTS_DIR",
		Description: `The file is a zip, or a tar if its name ends in .tar, .tar.gz or .tgz. The same results give the same bytes.

Examples:
  selfforce archive results -o results.zip
  selfforce archive results -o everything.tar.gz --all`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`"},
			switchFlag("all", "add every intermediate table from the store"), cacheFlag(),
		},
		Action: createArchive,
	}
}

func createArchive(c *cli.Context) error {
	runner, err := openRunner(c, 1)
	if err != nil {
		return err
	}
	path := c.String("output")
	if path == "" || path == "-" {
		return refusal.Errorf("the archive needs a file's name: add -o, as in -o results.zip")
	}
	contents, err := archive.Create(c.Context, runner.Store, c.Args().First(), path, c.Bool("all"))
	if err != nil {
		return err
	}
	if contents.Records == 0 {
		say(c.App.ErrWriter, "note: the store %s does not hold the work behind these results, so importing them will spare no computing; name the store with --cache\n", runner.Store.Dir())
	}
	info, err := os.Stat(path)
	if err == nil {
		say(c.App.Writer, "%s: %s, with %s\n", path, byteCount(info.Size()), describeContents(contents))
	}
	return err
}

func describeContents(c archive.Contents) string {
	return fmt.Sprintf("%d files of results, and %d tasks with %d tables for the store", c.Results, c.Records, c.Objects)
}

func importCommand() *cli.Command {
	return &cli.Command{
		Name:      "import",
		Usage:     "verify an archive, and add its work to the store",
		ArgsUsage: "ARCHIVE | UNPACKED_DIR",
		Description: `The archive may have been unpacked, or packed again. A damaged or malformed archive changes nothing.

Example:
  selfforce import results.zip --out results`,
		Flags:  []cli.Flag{cacheFlag(), textFlag("out", "also unpack the results into `DIR`", "")},
		Action: importArchive,
	}
}

func importArchive(c *cli.Context) error {
	runner, err := openRunner(c, 1)
	if err != nil {
		return err
	}
	contents, err := archive.Import(c.Context, runner.Store, c.Args().First(), c.String("out"))
	if err != nil {
		return err
	}
	say(c.App.Writer, "%s is whole: %s %s\n", c.Args().First(), describeContents(contents), runner.Store.Dir())
	if c.String("out") == "" {
		say(c.App.Writer, "add --out DIR to unpack the results\n")
	}
	return nil
}
