package survey

import (
	"errors"
	"fmt"
	"sync"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
)

// progress adds up the progress of the orbits, by their cost.
type progress struct {
	mu               sync.Mutex
	report           func(request.Progress)
	orbits, finished int
	total, paid      float64
}

func (p *progress) notify(format string, args ...any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.report(request.Progress{Notice: fmt.Sprintf(format, args...)})
}

// A tracker follows one orbit.
type tracker struct {
	*progress
	subject     string
	cost, share float64
	notices     []string // of its plan, told only if there is work to do
	computing   bool
}

func (p *progress) track(subject string, cost float64) *tracker {
	return &tracker{progress: p, subject: subject, cost: cost}
}

func (t *tracker) observe(e graph.Event) {
	if e.Outcome == nil && !t.computing {
		t.computing = true
		for _, notice := range t.notices {
			t.notify("%s: %s", t.subject, notice)
		}
	}
	if e.Outcome != nil && e.Outcome.Damage != "" {
		t.notify("%s: rebuilt %v: %s", t.subject, e.Task, e.Outcome.Damage)
	}
	if t.computing {
		t.advance(e.Share, false)
	}
}

func (t *tracker) finish(o outcome) {
	if errors.Is(o.err, artifacts.ErrUnwritable) {
		return // it ends the survey
	}
	if o.err != nil {
		t.computing = false
		t.notify("failed: %v", o.err)
	}
	t.advance(1, true)
	for _, row := range o.summary {
		if warning := plan.Shortfall(row); warning != "" {
			t.notify("warning: %s: %s", t.subject, warning)
		}
	}
}

func (t *tracker) advance(share float64, finished bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	share = max(share, t.share) // a further round begins again from 0
	t.paid, t.share = t.paid+(share-t.share)*t.cost, share
	if finished {
		t.finished++
	}
	t.report(request.Progress{
		Task:     fmt.Sprintf("%s (%d of %d orbits done)", t.subject, t.finished, t.orbits),
		Computed: finished && t.computing, Cached: finished && !t.computing, Share: min(1, t.paid/t.total),
	})
}
