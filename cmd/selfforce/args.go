package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/flow/plan"
)

// flagsFirst moves a command's flags ahead of its arguments, where the flag
// parser needs them, so that `export force.parquet -o force.csv` works.
func flagsFirst(commands []*cli.Command, args []string) []string {
	if len(args) < 2 || slices.Contains(args, "--generate-bash-completion") {
		return args
	}
	i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(args[1]) })
	if i < 0 {
		return args
	}
	if len(commands[i].Subcommands) > 0 {
		return append(args[:1:1], flagsFirst(commands[i].Subcommands, args[1:])...)
	}
	flags, operands := slices.Clone(args[:2]), []string{"--"}
	for rest := args[2:]; len(rest) > 0; rest = rest[1:] {
		switch arg := rest[0]; {
		case arg == "--":
			return slices.Concat(flags, operands, rest[1:])
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
		case !takesValue(commands[i], strings.TrimLeft(arg, "-")):
			flags = append(flags, arg)
		case len(rest) == 1:
			return append(flags, arg) // the parser will miss its value
		default:
			flags, rest = append(flags, arg, rest[1]), rest[1:]
		}
	}
	return slices.Concat(flags, operands)
}

func takesValue(c *cli.Command, name string) bool {
	return slices.ContainsFunc(c.Flags, func(f cli.Flag) bool {
		_, isSwitch := f.(*cli.BoolFlag)
		return !isSwitch && slices.Contains(f.Names(), name)
	})
}

// wantArguments refuses a wrong number of arguments.
func wantArguments(c *cli.Context, least, most int) error {
	switch {
	case c.NArg() > most:
		return plan.Invalid("unexpected argument %q; see '%s --help'", c.Args().Get(most), c.Command.HelpName)
	case c.NArg() < least:
		return plan.Invalid("an argument is missing: %s %s", c.Command.HelpName, c.Command.ArgsUsage)
	}
	return nil
}
