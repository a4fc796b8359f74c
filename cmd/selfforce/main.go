// Command selfforce computes the self-force and the radiation of a point particle
// near a Schwarzschild black hole. docs/command-line.md is its manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	_ "github.com/selfforce/selfforce/cmd/internal/heap" // for its settings
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	status := execute(ctx, os.Args, os.Stdout, os.Stderr)
	os.Exit(status)
}

// commands lists the subcommands in the order of the help.
func commands() []*cli.Command {
	return slices.Concat(
		[]*cli.Command{runCommand(), wavesCommand(), inspiralCommand()}, figureCommands(), methodCommands(), datasetCommands(),
		[]*cli.Command{exportCommand(), schemaCommand(), selftestCommand(), completionCommand()},
	)
}

// execute runs a command line, and returns its exit status: 0, 2 for bad input, or 1.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	app := newApp(stdout, stderr)
	args, err := tidy(app.Commands, args)
	if err == nil {
		err = app.RunContext(ctx, args)
	}
	var bad *refusal.Error
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		say(stderr, "selfforce: interrupted; finished work is in the store, and the same command resumes\n")
		return 1
	case errors.As(err, &bad):
		say(stderr, "selfforce: %v\n", err)
		return 2
	}
	say(stderr, "selfforce: %v\n", err)
	return 1
}

func newApp(stdout, stderr io.Writer) *cli.App {
	app := &cli.App{
		Name:    "selfforce",
		Usage:   "the self-force and the radiation of a point particle near a Schwarzschild black hole",
		Version: fmt.Sprintf("%s (%v kernels)", pipeline.Version, simd.Active()),
		Description: `The orbit is a circle, an eccentric bound orbit or a scattering orbit. An electric or a scalar
charge gets its force and its radiation, and a mass gets its gravitational waves and its redshift.

Units are G = c = M = q = 1. Work is kept in a store, so a rerun computes only what is new.

Examples:
  selfforce run -p 7.2 -e 0.5 --out results
  selfforce export results/force.parquet > force.csv
  selfforce run -p 10 --field gravity
  selfforce run --speed 0.2 --impact 21 --field scalar
  selfforce help run`,
		Commands:             commands(),
		Action:               unknownCommand,
		OnUsageError:         usageError,
		ExitErrHandler:       func(*cli.Context, error) {}, // execute decides
		EnableBashCompletion: true,
		Writer:               stdout,
		ErrWriter:            stderr,
	}
	adopt(app.Commands)
	return app
}

// adopt gives commands what they all share. Misuse is bad input, reported in
// one line; -o is --out; and a command that computes ends by noting a large store.
func adopt(commands []*cli.Command) {
	for _, c := range commands {
		c.OnUsageError, c.HideHelpCommand = usageError, true
		if c.Action == nil {
			c.Action = unknownCommand
		}
		nameOutputAlike(c)
		if hasFlag(c, "jobs") && hasFlag(c, "out") {
			c.Action = notingLargeStore(c.Action)
		}
		adopt(c.Subcommands)
	}
}

// undefinedFlag begins an error of the flag parser.
const undefinedFlag = "flag provided but not defined: "

func usageError(c *cli.Context, err error, _ bool) error {
	if name, unknown := strings.CutPrefix(err.Error(), undefinedFlag+"-"); unknown {
		err = fmt.Errorf("%s%s%s", undefinedFlag, dashed(name), suggestFlag(c.Command, name))
	}
	return refusal.Errorf("%v; see '%s --help'", err, c.Command.HelpName)
}

func unknownCommand(c *cli.Context) error {
	if !c.Args().Present() {
		if len(c.Lineage()) > 2 {
			return cli.ShowSubcommandHelp(c)
		}
		return cli.ShowAppHelp(c)
	}
	name := c.Args().First()
	return usageError(c, fmt.Errorf("there is no command %q%s", name, suggestCommand(c.Command, name)), false)
}

// say prints a message. If that fails there is nowhere left to say so.
func say(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }
