package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// otherWords holds, for a command or a flag, what people may try in its place.
var otherWords = map[string][]string{
	"p": {"semi-latus-rectum", "radius", "r", "r0", "p0"}, "e": {"eccentricity", "e0"},
	"tol": {"accuracy", "precision", "error", "rtol", "eps"}, "samples": {"points", "n"},
	"jobs": {"threads", "cores", "workers", "j"}, "cache": {"store"}, "out": {"dir", "folder"},
	"speed": {"velocity", "v"}, "impact": {"b"},
	"run": {"compute", "solve"}, "survey": {"scan", "sweep", "grid"}, "report": {"plot"}, "export": {"csv"},
	"ls": {"list"}, "gc": {"clean", "prune"}, "verify": {"check"},
}

// suggestCommand ends the message about an unknown subcommand of c.
func suggestCommand(c *cli.Command, typed string) string {
	if strings.EqualFold(typed, "version") {
		return didYouMean("selfforce --version")
	}
	var names []string
	lines := map[string]string{}
	for _, sub := range c.VisibleCommands() {
		names, lines[sub.Name] = append(names, sub.Name), c.HelpName+" "+sub.Name
		for _, below := range sub.VisibleCommands() {
			names, lines[below.Name] = append(names, below.Name), lines[sub.Name]+" "+below.Name
		}
	}
	return didYouMean(lines[nearest(typed, names)])
}

// suggestFlag ends the message about an unknown flag of c.
func suggestFlag(c *cli.Command, typed string) string {
	for _, sub := range c.VisibleCommands() {
		if hasFlag(sub, typed) {
			return fmt.Sprintf(" (a flag follows its command, as in '%s %s %s')", c.HelpName, sub.Name, dashed(typed))
		}
	}
	if at := strings.IndexAny(typed, "0123456789."); at > 0 && hasFlag(c, typed[:at]) && typed[at:] != "0" {
		return didYouMean(dashed(typed[:at]) + " " + typed[at:])
	}
	if name := nearest(typed, flagNames(c.VisibleFlags())); name != "" {
		return didYouMean(dashed(name))
	}
	return ""
}

func didYouMean(text string) string {
	if text == "" {
		return ""
	}
	return fmt.Sprintf(" (did you mean '%s'?)", text)
}

// nearest finds the name that a word is a slip for, or a longer or shorter form
// of. It is empty if none is near.
func nearest(typed string, names []string) (best string) {
	typed = strings.ToLower(strings.ReplaceAll(typed, "_", "-"))
	least := len(typed) + 1
	for _, name := range names {
		for _, word := range slices.Concat([]string{name}, otherWords[name]) {
			n, allowed := slips(typed, word), min(len(typed), len(word))/3
			if len(typed) >= 2 && strings.HasPrefix(word, typed) || len(word) >= 3 && strings.HasPrefix(typed, word) {
				n, allowed = min(n, 1), 1
			}
			if n <= allowed && n < least {
				best, least = name, n
			}
		}
	}
	return best
}

// slips counts the letters to add, drop, change or swap with a neighbour to turn a into b.
func slips(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
