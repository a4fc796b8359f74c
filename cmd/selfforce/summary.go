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
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages"
)

// labelled returns a function that prints a line under a label.
func labelled(w io.Writer) func(label, format string, args ...any) {
	return func(label, format string, args ...any) { say(w, "%-10s%s\n", label, fmt.Sprintf(format, args...)) }
}

func printSummary(w io.Writer, result *selfforce.Result, out string) {
	line := labelled(w)
	line("orbit", "p = %v, e = %v", result.Request.P, result.Request.Ecc)
	if s := result.Summary; s != nil {
		if math.IsNaN(s.Period) {
			line("", "E = %.10g, J = %.10g M", s.E, s.J)
		} else {
			line("", "E = %.10g, J = %.10g M, T_r = %.8g M, Φ_r = %.8g", s.E, s.J, s.Period, s.Angle)
		}
		line("peak", "F_t   = %s q²/M²", withError(s.Peak.T, s.PeakErr.T))
		line("", "F_r   = %s q²/M²", withError(s.Peak.R, s.PeakErr.R))
		line("", "F_phi = %s q²/M", withError(s.Peak.Phi, s.PeakErr.Phi))
		line("error", "at most %.1e of the peak, by %s with lmax = %d", s.Error, s.Method, s.LMax)
		if !math.IsNaN(s.BalanceE) {
			line("flux", "dE/dt = %.8e q²/M², which the work done balances to %.0e", s.Flux.EInfinity+s.Flux.EHorizon, math.Abs(s.BalanceE))
			line("", "dJ/dt = %.8e q²/M,  which the torque balances to %.0e", s.Flux.JInfinity+s.Flux.JHorizon, math.Abs(s.BalanceJ))
		}
		if !math.IsNaN(s.DelayPhi) {
			line("delay", "F_phi peaks %.4g M after periastron", s.DelayPhi)
		}
	}
	line("computed", "%s", byStage(result.Computed))
	line("cached", "%s", byStage(result.Cached))
	if force := result.Files[schemas.Force.Name]; out == "" && force != "" {
		line("files", "the force is in %s", force)
		line("", "add --out DIR to save all results under their names")
	} else {
		line("files", "in %s", cmp.Or(out, "the store"))
	}
	if out != "" {
		line("report", "%s", filepath.Join(out, report.FileName))
	}
}

// withError prints the digits of x that its error leaves, and one more.
func withError(x, err float64) string {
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
