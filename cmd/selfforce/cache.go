package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/store/upkeep"
)

func cacheCommand() *cli.Command {
	asJSON := func() cli.Flag { return switchFlag("json", "print JSON") }
	return &cli.Command{
		Name:  "cache",
		Usage: "list, verify or tidy the store",
		Subcommands: []*cli.Command{{
			Name:   "ls",
			Usage:  "list the stored work by orbit and stage",
			Flags:  []cli.Flag{cacheFlag(), asJSON()},
			Action: onStore(listStore),
		}, {
			Name:   "verify",
			Usage:  "check every file; the exit status is 1 if any is damaged",
			Flags:  append(machineFlags(), switchFlag("recompute", "also run every task again, and compare the bytes"), asJSON()),
			Action: onStore(verifyStore),
		}, {
			Name:  "gc",
			Usage: "remove unfinished and damaged files, and work that you name",
			Description: `It is safe while runs are going. Without flags it gives up no work.

Examples:
  selfforce cache gc --intermediates --dry-run
  selfforce cache gc --stale`,
			Flags: append(machineFlags(),
				switchFlag("intermediates", "release the tables of expand, evolve, extract and couple; finished results stay cached"),
				switchFlag("stale", "remove the work of other versions of the code"),
				switchFlag("dry-run", "only say what would go"), asJSON()),
			Action: onStore(collectGarbage),
		}},
	}
}

func onStore(action func(*cli.Context, *graph.Runner) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		runner, err := openRunner(c, 0)
		if err != nil {
			return err
		}
		if _, err := os.Stat(runner.Store.Dir()); err != nil {
			say(c.App.ErrWriter, "note: there is no store at %s; name another with --cache\n", runner.Store.Dir())
		}
		return action(c, runner)
	}
}

func listStore(c *cli.Context, runner *graph.Runner) error {
	groups, damaged, err := upkeep.List(c.Context, runner)
	if err != nil {
		return err
	}
	if damaged > 0 {
		say(c.App.ErrWriter, "warning: %d records are damaged; see 'selfforce cache verify'\n", damaged)
	}
	if c.Bool("json") {
		return printJSON(c, append([]upkeep.Group{}, groups...))
	}
	w := tabwriter.NewWriter(c.App.Writer, 0, 0, 2, ' ', 0)
	say(w, "orbit\tstage\ttasks\tsize\n")
	var total upkeep.Group
	for _, g := range groups {
		notes := ""
		if g.Stale > 0 {
			notes += fmt.Sprintf("  (%d stale)", g.Stale)
		}
		if g.Absent > 0 {
			notes += fmt.Sprintf("  (%d released or missing)", g.Absent)
		}
		say(w, "%s\t%s\t%d\t%s%s\n", printable(g.Subject), printable(g.Stage), g.Tasks, byteCount(g.Bytes), notes)
		total.Tasks, total.Bytes = total.Tasks+g.Tasks, total.Bytes+g.Bytes
	}
	say(w, "all\t\t%d\t%s\n", total.Tasks, byteCount(total.Bytes))
	return w.Flush()
}

// printable keeps the text of an imported record from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

func verifyStore(c *cli.Context, runner *graph.Runner) error {
	v, err := upkeep.Verify(c.Context, runner, c.Bool("recompute"))
	if err != nil {
		return err
	}
	if c.Bool("json") {
		err = printJSON(c, v)
	} else {
		for _, problem := range v.Problems {
			say(c.App.Writer, "%s\n", printable(problem))
		}
		say(c.App.Writer, "%d records and %d whole tables; %d tables were released\n", v.Records, v.Files, v.Released)
		if c.Bool("recompute") {
			say(c.App.Writer, "ran %d tasks again; skipped %d whose code has changed or whose inputs are gone\n", v.Recomputed, v.Skipped)
		}
	}
	if len(v.Problems) > 0 {
		return fmt.Errorf("the store %s has faults (%d): 'selfforce cache gc' clears damaged files, and a rerun rebuilds what it needs", runner.Store.Dir(), len(v.Problems))
	}
	return err
}

var garbageKinds = map[string]string{
	upkeep.Unfinished:   "left unfinished by killed runs",
	upkeep.Unnamed:      "of no task",
	upkeep.Damaged:      "damaged or missing",
	upkeep.Stale:        "from other versions of the code",
	upkeep.Intermediate: "of intermediates",
	upkeep.Logs:         "of old cluster jobs",
}

func collectGarbage(c *cli.Context, runner *graph.Runner) error {
	policy := upkeep.Policy{Stale: c.Bool("stale"), Intermediates: c.Bool("intermediates"), DryRun: c.Bool("dry-run")}
	piles, err := upkeep.Collect(c.Context, runner, policy)
	if piles == nil {
		return err
	}
	if c.Bool("json") {
		return cmp.Or(printJSON(c, piles), err)
	}
	verb := "removed"
	if policy.DryRun {
		verb = "would remove"
	}
	for _, kind := range slices.Sorted(maps.Keys(piles)) {
		say(c.App.Writer, "%s %d files (%s) %s\n", verb, piles[kind].Files, byteCount(piles[kind].Bytes), garbageKinds[kind])
	}
	if len(piles) == 0 && err == nil {
		say(c.App.Writer, "nothing to remove\n")
	}
	if !policy.Stale && !policy.Intermediates {
		say(c.App.Writer, "all sound work is kept; to make room, add --intermediates or --stale\n")
	}
	return err
}

func byteCount(n int64) string {
	size, units := float64(n), []string{"B", "kB", "MB", "GB", "TB"}
	for size >= 999.5 && len(units) > 1 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}
