package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce/cmd/internal/selftest"
	"github.com/selfforce/selfforce/internal/run/pipeline"
)

// selftestTrials is a variable so that a test can make one fail.
var selftestTrials = selftest.All()

func selftestCommand() *cli.Command {
	return &cli.Command{
		Name:  "selftest",
		Usage: "recompute published values and cross-checks, to test this build on this machine",
		Description: `It takes well under a minute, and neither reads nor changes your store.
The exit status is 1 if a check fails.

Examples:
  selfforce selftest
  selfforce selftest --json`,
		Flags:  []cli.Flag{jobsFlag(), switchFlag("json", "print the checks as one JSON object")},
		Action: runSelftest,
	}
}

func runSelftest(c *cli.Context) error {
	flags := flagReader{Context: c}
	jobs := flags.count("jobs", 1, pipeline.MaxJobs)
	if err := cmp.Or(flags.err, wantArguments(c, 0, 0)); err != nil {
		return err
	}
	text := c.App.Writer
	if c.Bool("json") {
		text = io.Discard
	}
	const row = "%-6s %-36s %-30s %-36s %s\n"
	say(text, "selfforce %s, with orbits as (p, e) and G = c = M = q = μ = 1\n", c.App.Version)
	say(text, row, "", "check", " computed", " expected", "source")
	records, failed, notes := []map[string]any{}, 0, ""
	err := selftest.Run(c.Context, selftestTrials, jobs, func(check selftest.Check) {
		verdict := "ok"
		if !check.Passed() {
			verdict = "FAILED"
			failed++
		}
		say(text, row, verdict, check.Name, measured(check.Value, check.Err), measured(check.Want, check.WantErr), check.Source)
		if check.Note != "" {
			notes += fmt.Sprintf("%s: %s\n", check.Name, check.Note)
		}
		records = append(records, checkRecord(check))
	})
	if err != nil {
		return err
	}
	say(text, "%s%d of %d checks passed\n", notes, len(records)-failed, len(records))
	if c.Bool("json") {
		err = printJSON(c, map[string]any{"version": c.App.Version, "passed": failed == 0, "failed": failed, "checks": records})
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d checks failed: do not trust this build on this machine, and please report this output", failed, len(records))
	}
	return err
}

// measured is withError for a value that may have no error of its own, or be NaN.
// It adds no zeros to a value that is quoted with few digits.
func measured(x, err float64) string {
	if !(err > 0) || math.IsNaN(x) {
		return fmt.Sprintf("% .12g", x)
	}
	rounded, quoted := withError(x, err), fmt.Sprintf("%s ± %.1e", strconv.FormatFloat(x, 'e', -1, 64), err)
	if x >= 0 {
		quoted = " " + quoted
	}
	if len(quoted) < len(rounded) {
		return quoted
	}
	return rounded
}

func checkRecord(c selftest.Check) map[string]any {
	record := map[string]any{"name": c.Name, "source": c.Source, "note": c.Note, "passed": c.Passed()}
	for key, x := range map[string]float64{"value": c.Value, "value_err": c.Err, "expected": c.Want, "expected_err": c.WantErr} {
		if record[key] = x; math.IsNaN(x) || math.IsInf(x, 0) {
			record[key] = nil
		}
	}
	return record
}
