package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages"
)

// labelled returns a function that prints a line under a label.
func labelled(w io.Writer) func(label, format string, args ...any) {
	return func(label, format string, args ...any) { say(w, "%-10s%s\n", label, fmt.Sprintf(format, args...)) }
}

func printSummary(w io.Writer, result *selfforce.Result, out string) {
	line := labelled(w)
	line("orbit", "%s", strings.NewReplacer("=", " = ", " ", ", ").Replace(plan.Request(result.Request).Subject()))
	if result.Summary != nil {
		printFindings(line, result.Summary)
	}
	line("computed", "%s", byStage(result.Computed))
	line("cached", "%s", byStage(result.Cached))
	if force := result.Files[schemas.Force.Name]; out == "" && force != "" {
		line("files", "the force is in %s", force)
		line("", "add --out DIR to save all results under their names")
	} else if out == "" && result.Summary != nil {
		line("files", "in the store; add --out DIR to save all results under their names")
	} else {
		line("files", "in %s", cmp.Or(out, "the store"))
	}
	if out != "" {
		line("report", "%s", filepath.Join(out, report.FileName))
	}
}

// withError prints the digits of x that its error leaves, and one more.
func withError(x, err float64) string {
	if x == 0 && err == 0 {
		return " 0"
	}
	digits := min(16, max(1, math.Ceil(math.Log10(math.Abs(x)/err))))
	return fmt.Sprintf("% .*e ± %.1e", int(digits), x, err)
}

// byStage lists counts of tasks in the order of the stages.
func byStage(counts map[string]int) string {
	var parts []string
	for _, s := range slices.Concat(stages.All(), stages.Later()) {
		if counts[s.Name] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[s.Name], s.Name))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "nothing")
}

// everyStage gives each stage of a run a count, so that scripts need not test for it.
func everyStage(counts map[string]int) map[string]int {
	all := map[string]int{}
	for _, s := range stages.All() {
		all[s.Name] = 0
	}
	maps.Copy(all, counts)
	return all
}
