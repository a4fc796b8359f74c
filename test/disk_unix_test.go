//go:build unix

package test

import (
	"strings"
	"testing"
)

// A limit on the size of files fails a write as a full disk does, and needs no root.
func TestAFailedWriteLeavesEarlierResultsWhole(t *testing.T) {
	d := newDesk(t)
	d.succeed("survey -p 11" + quick)
	d.succeed("survey -p 10 --out results" + quick)
	want := d.tree("results")
	for line, message := range map[string]string{
		"survey -p 10,12 --out results" + quick: "cannot write to the store",
		"survey -p 10,11 --out results" + quick: "cannot write the results",
		"archive results -o results/a.zip":      "was not written",
	} {
		_, stderr := d.finish(d.tool("sh", append([]string{"-c", `ulimit -f 8; exec "$@"`, "sh", program()}, strings.Fields(line)...)...), 1)
		d.contains(stderr, message)
		d.holds("results", want)
		d.succeed("cache verify")
	}
	d.contains(d.succeed("cache gc"), "nothing to remove")
}
