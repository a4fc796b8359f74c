package graph

import (
	"cmp"
	"slices"
	"sync"
)

// A pool runs jobs on a bounded number of goroutines: those of the oldest run
// first, so that runs finish one after another, and the costliest of those first.
type pool struct {
	mu      sync.Mutex
	idle    int
	runs    int
	waiting []job // the next is last
}

type job struct {
	run  int
	cost float64
	do   func()
}

func (p *pool) newRun() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.runs++
	return p.runs
}

func (p *pool) submit(jobs []job) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, j := range jobs {
		at, _ := slices.BinarySearchFunc(p.waiting, j, func(a, b job) int {
			return cmp.Or(cmp.Compare(b.run, a.run), cmp.Compare(a.cost, b.cost))
		})
		p.waiting = slices.Insert(p.waiting, at, j)
	}
	for range min(p.idle, len(jobs)) {
		p.idle--
		go p.work()
	}
}

func (p *pool) work() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.waiting) > 0 {
		last := len(p.waiting) - 1
		do := p.waiting[last].do
		p.waiting = slices.Delete(p.waiting, last, last+1)
		p.mu.Unlock()
		do()
		p.mu.Lock()
	}
	p.idle++
}
