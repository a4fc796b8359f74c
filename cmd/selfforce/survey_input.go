package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/input/refusal"
)

// surveyOrbits reads a survey's orbits, and says which it passed over. A TOML
// file also sets those flags that the command line does not.
func surveyOrbits(c *cli.Context) (list *orbitlist.List, err error) {
	if err := wantArguments(c, 0, 1); err != nil {
		return nil, err
	}
	path := c.Args().First()
	if strings.EqualFold(filepath.Ext(path), ".toml") {
		list, path, err = readTOML(c, path)
	}
	flags := flagReader{Context: c}
	by := flags.naming()
	switch err = cmp.Or(err, flags.err); {
	case err != nil:
	case by != nil && (list != nil || path != ""):
		err = refusal.Errorf("the orbits are given twice: give either %v, or a table or list of orbits", by)
	case path == "-" && c.String("times") == "@-":
		err = refusal.Errorf("the orbits and the times cannot both come from standard input: put one of them in a file")
	case list != nil && c.Bool(naming.PlungeFlag):
		err = refusal.Errorf("plunges cannot be listed under the key orbits: give the keys energy and angular-momentum, or name a table of E and J")
	case path != "":
		list, err = readInput(c, path, orbitFiles, func(name string, r io.Reader) (*orbitlist.List, error) {
			if c.Bool(naming.PlungeFlag) {
				return orbitlist.Plunges(name, r, c.String("label"))
			}
			return orbitlist.LabelledTable(name, r, c.String("label"))
		})
	case c.IsSet("label"):
		err = refusal.Errorf("--label names a column of a table of orbits, and there is no table: drop it")
	case by != nil:
		second := c.String(by.Flags[1])
		if !c.IsSet(by.Flags[1]) {
			second = "0"
		}
		list, err = orbitlist.Grid(by, c.String(by.Flags[0]), second)
	case list == nil:
		err = refusal.Errorf("the orbits are missing: give ranges as in '-p 7:12:0.5 -e 0:0.6:0.1', a table, or a TOML file with p or orbits")
	}
	if err == nil {
		tellPassedOver(c.App.ErrWriter, list)
	}
	return list, err
}

const orbitFiles = "a table with columns such as p and e, or a TOML file"

func tellPassedOver(w io.Writer, list *orbitlist.List) {
	if n := len(list.Skipped); n > 0 {
		say(w, "skipped %d points that %s\n", n, naming.Of(list.Orbits[0]).Skipped)
	}
	if list.Repeated > 0 {
		say(w, "skipped %d repeats of an orbit\n", list.Repeated)
	}
	var others []string
	for _, column := range list.Ignored {
		if name := strings.ToLower(column); slices.Contains(flagNames(settingFlags()), name) {
			say(w, "note: the column %s is not read; --%s sets it for all orbits\n", column, name)
		} else {
			others = append(others, fmt.Sprintf("%.40s", printable(column)))
		}
	}
	const mostNamed = 50
	if len(others) > mostNamed {
		others = append(others[:mostNamed], fmt.Sprintf("and %d more", len(others)-mostNamed))
	}
	if len(others) > 0 {
		say(w, "note: these columns are ignored: %s\n", strings.Join(others, ", "))
	}
	for _, note := range list.Notes {
		say(w, "note: %s\n", note)
	}
}

func flagNames(flags []cli.Flag) []string {
	var names []string
	for _, f := range flags {
		names = append(names, f.Names()[0])
	}
	return names
}

// readInput reads a file, or standard input. wanted says what the file should be.
func readInput[T any](c *cli.Context, path, wanted string, read func(string, io.Reader) (T, error)) (none T, err error) {
	if path == "-" {
		return read("standard input", c.App.Reader)
	}
	f, err := os.Open(path)
	if err != nil {
		return none, refusal.Errorf("%v: give %s", err, wanted)
	}
	defer func() { _ = f.Close() }()
	return read(path, f)
}

// readTOML sets flags from a file, and returns its orbits or the path of their table, if it has either.
func readTOML(c *cli.Context, path string) (*orbitlist.List, string, error) {
	d, err := readInput(c, path, orbitFiles, orbitlist.TOML)
	if err != nil {
		return nil, "", err
	}
	beside := func(name string) string {
		if name == "" || filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(filepath.Dir(path), name)
	}
	keys := slices.DeleteFunc(flagNames(c.Command.Flags), func(name string) bool {
		return slices.Contains([]string{"json", "dry-run", "shard", "help"}, name)
	})
	for _, key := range slices.Sorted(maps.Keys(d.Settings)) {
		value := spelledPlainly(key, d.Settings[key])
		switch {
		case !slices.Contains(keys, key):
			return nil, "", refusal.Errorf("%s: there is no key %q%s: use orbits, %s", path, key, didYouMean(nearest(key, append(keys, "orbits"))), strings.Join(keys, ", "))
		case c.IsSet(key), key == "out" && c.IsSet("shard"): // shards would replace each other's results
			continue
		case key == "out", key == "cache":
			value = beside(value)
		case key == "times" && strings.HasPrefix(value, "@") && value != "@-":
			value = "@" + beside(value[1:])
		}
		if cause := c.Set(key, value); cause != nil {
			err = cmp.Or(err, refusal.Errorf("%s: %s = %q: %v", path, key, value, cause))
		}
	}
	return d.List, beside(d.Table), err
}
