package plan

import (
	"fmt"
	"math"
	"runtime"
)

// longSeconds is the processor time from which a run states its estimate.
const longSeconds = 10

// noteTime gives notice of a long run, from the seconds of all its tasks and of the longest.
func (p *Plan) noteTime(what string, total, longest float64) {
	if cores := runtime.GOMAXPROCS(0); total > longSeconds {
		p.Notices = append(p.Notices, fmt.Sprintf("%s: estimated time %s with --jobs %d (%s of processor time), less what is cached",
			what, Duration(max(longest, total/float64(cores))), cores, Duration(total)))
	}
}

// Duration writes an estimate of a time for people.
func Duration(seconds float64) string {
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"years", 365 * 86400}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}} {
		if seconds >= 2*unit.seconds {
			return fmt.Sprintf("%.3g %s", math.Round(seconds/unit.seconds), unit.name)
		}
	}
	return fmt.Sprintf("%.0f seconds", seconds)
}
