package plan

import (
	"fmt"
	"math"
	"runtime"
	"slices"
)

// longSeconds is the processor time from which a run states its estimate.
const longSeconds = 10

// An estimate holds the seconds of all the tasks of a plan, and of the longest.
type estimate struct {
	what           string
	total, longest float64
}

// noteTime keeps the estimate for News.
func (p *Plan) noteTime(what string, total, longest float64) {
	p.estimate = estimate{what, total, longest}
}

// News returns the notices, and the time that a long run takes with that many jobs.
func (p *Plan) News(jobs int) []string {
	e := p.estimate
	if e.total <= longSeconds {
		return p.Notices
	}
	return append(slices.Clip(p.Notices), fmt.Sprintf("%s: %s, less what is cached", e.what, Estimate(e.total, e.longest, jobs)))
}

// Estimate says how long tasks take, from the seconds of all and of the longest. Jobs beyond the cores gain nothing.
func Estimate(total, longest float64, jobs int) string {
	seconds := max(longest, total/float64(min(jobs, runtime.GOMAXPROCS(0))))
	return fmt.Sprintf("estimated time %s with --jobs %d (%s of processor time)", Duration(seconds), jobs, Duration(total))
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
