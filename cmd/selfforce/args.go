package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/input/refusal"
)

// tidy prepares a command line for the flag parser. That parser needs the flags
// ahead of the arguments, keeps only the last value of a repeated flag, and takes
// any word for a value, even the next flag.
func tidy(commands []*cli.Command, args []string) ([]string, error) {
	if len(args) < 2 || slices.Contains(args, "--generate-bash-completion") {
		return args, nil
	}
	if args[1] == "help" && len(args) > 2 && commandNamed(commands, args[2]) == nil && args[2] != "help" {
		return []string{args[0], args[2]}, nil // which is answered with a suggestion
	}
	c := commandNamed(commands, args[1])
	if c == nil {
		return args, nil
	}
	if len(c.Subcommands) > 0 {
		rest, err := tidy(c.Subcommands, args[1:])
		return append(args[:1:1], rest...), err
	}
	flags, operands, err := sortWords(c, args[2:])
	line := slices.Clone(args[:2])
	for _, f := range flags {
		line = append(line, f.String())
	}
	return slices.Concat(line, []string{"--"}, operands), err
}

func commandNamed(commands []*cli.Command, name string) *cli.Command {
	if i := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.HasName(name) }); i >= 0 {
		return commands[i]
	}
	return nil
}

// flagNamed is nil if the command has no such flag.
func flagNamed(c *cli.Command, name string) cli.Flag {
	if i := slices.IndexFunc(c.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) }); i >= 0 {
		return c.Flags[i]
	}
	return nil
}

func hasFlag(c *cli.Command, name string) bool { return flagNamed(c, name) != nil }

// A givenFlag is a flag on the command line.
type givenFlag struct {
	flag        cli.Flag // nil if it is not the command's
	name, value string
}

func (g givenFlag) String() string {
	if g.flag == nil {
		return dashed(g.name)
	}
	return dashed(g.name) + "=" + g.value
}

// sortWords parts a command's flags, each with its value, from its arguments.
func sortWords(c *cli.Command, words []string) (flags []givenFlag, operands []string, err error) {
	for ; len(words) > 0 && err == nil; words = words[1:] {
		word := words[0]
		if word == "--" {
			return flags, append(operands, words[1:]...), nil
		} else if len(word) < 2 || word[0] != '-' {
			operands = append(operands, word)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
		given := givenFlag{flagNamed(c, name), name, value}
		switch _, isSwitch := given.flag.(*cli.BoolFlag); {
		case given.flag == nil: // the parser answers it, or --help, before all else
			return []givenFlag{given}, nil, nil
		case hasValue:
		case isSwitch:
			given.value = "true"
		case len(words) == 1:
			return nil, nil, refusal.Errorf("%s needs an argument, and none follows it", dashed(name))
		case isNextFlag(c, given.flag, words[1]):
			return nil, nil, refusal.Errorf("%s needs an argument, but %q looks like a flag: give the argument, or write %s=%s if that is it", dashed(name), words[1], dashed(name), words[1])
		default:
			given.value, words = words[1], words[1:]
		}
		given.value = spelledPlainly(name, given.value)
		flags, err = addFlag(flags, given)
	}
	return flags, operands, err
}

// choices holds the flags whose value is one of a few words.
var choices = []string{"method", "field", "grid", "advanced", "until", "executor", "keep", "format", "mode", "part"}

// spelledPlainly lets a choice be written in any case.
func spelledPlainly(flag, value string) string {
	if slices.Contains(choices, flag) {
		return strings.ToLower(strings.TrimSpace(value))
	}
	return value
}

// flagLike spares negative numbers, and - for a standard stream. Word processors turn hyphens into dashes.
var flagLike = regexp.MustCompile(`^(--|[-–—]\pL)`)

// isNextFlag reports whether the word after a flag is another flag, and not its value.
func isNextFlag(c *cli.Command, f cli.Flag, word string) bool {
	if passesOn(f) {
		name, _, _ := strings.Cut(word, "=")
		return strings.HasPrefix(name, "--") && hasFlag(c, name[2:])
	}
	return flagLike.MatchString(word)
}

// passesOn reports whether a flag collects the options of another program, as --sbatch does.
func passesOn(f cli.Flag) bool {
	_, generic := f.(*cli.GenericFlag)
	return generic
}

// listPlaceholder is how the help of a flag shows that it takes a list: `VALUES`, or `H,H,…`.
var listPlaceholder = regexp.MustCompile("`([A-Z]{3,}S|.*,…)`")

// addFlag joins the values of a repeated flag that takes a list, and refuses two values of any other.
func addFlag(flags []givenFlag, next givenFlag) ([]givenFlag, error) {
	i := slices.IndexFunc(flags, func(g givenFlag) bool { return g.flag == next.flag })
	switch text, _ := next.flag.(*cli.StringFlag); {
	case i < 0 || passesOn(next.flag):
		return append(flags, next), nil
	case flags[i].value == next.value:
	case text != nil && listPlaceholder.MatchString(text.Usage):
		flags[i].value += "," + next.value
	default:
		return nil, refusal.Errorf("%s is given twice, as %q and as %q: give it once", dashed(next.name), flags[i].value, next.value)
	}
	return flags, nil
}

// nameOutputAlike makes -o and --out name the output of every command that has one.
func nameOutputAlike(c *cli.Command) {
	for _, f := range c.Flags {
		if f, ok := f.(*cli.StringFlag); ok && (f.Name == "out" || f.Name == "output") {
			for _, alias := range []string{"o", "out"} {
				if !hasFlag(c, alias) {
					f.Aliases = append(f.Aliases, alias)
				}
			}
		}
	}
}

// wantArguments refuses a wrong number of arguments.
func wantArguments(c *cli.Context, least, most int) error {
	switch {
	case c.NArg() > most:
		return refusal.Errorf("unexpected argument %q; see '%s --help'", c.Args().Get(most), c.Command.HelpName)
	case c.NArg() < least:
		return refusal.Errorf("an argument is missing: %s %s", c.Command.HelpName, c.Command.ArgsUsage)
	}
	return nil
}
