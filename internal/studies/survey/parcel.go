package survey

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/stages"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/extract"
)

// A unit is work that needs no other unit: what is missing of an orbit, or of one of its multipoles.
type unit struct {
	// Request has every default and choice filled in, so that a node makes none of its own.
	Request plan.Request `json:"request"`
	// Target is the index, among the plan's tasks, of the multipole's last. It is nil for the whole orbit.
	Target *int `json:"target,omitempty"`
	// Grows says that the whole orbit may add multipoles to those of the request.
	Grows bool `json:"grows,omitempty"`

	orbit int
	cost  float64
}

// doneIn reports whether an inspection of the unit's orbit found its results.
func (u unit) doneIn(found inspection) bool {
	if u.Target == nil {
		return len(found.pending) == 0
	}
	_, cached := found.cached[found.plan.Tasks[*u.Target]]
	return cached
}

// divide cuts what is missing of an orbit into multipoles, if it costs more than most.
func divide(orbit int, found inspection, most float64) []unit {
	request := found.plan.Request
	missing, whole := map[*graph.Task]bool{}, unit{Request: request, Grows: found.plan.Grows, orbit: orbit}
	for _, p := range found.pending {
		missing[p.Task] = true
		whole.cost += p.Task.Cost
	}
	if len(missing) == 0 {
		return nil
	}
	var parts []unit
	last := extract.Stage.Name // of a multipole's tasks
	if !slices.ContainsFunc(found.plan.Tasks, func(t *graph.Task) bool { return t.Stage.Name == last }) {
		last = evolve.Stage.Name
	}
	for i, t := range found.plan.Tasks {
		if whole.cost > most && missing[t] && t.Stage.Name == last {
			needed := slices.DeleteFunc(graph.Order(t), func(t *graph.Task) bool { return !missing[t] })
			parts = append(parts, unit{Request: request, Target: &i, orbit: orbit, cost: cost(needed)})
		}
	}
	if len(parts) < 2 {
		return []unit{whole}
	}
	return parts
}

// pack fills parcels in order, each with units that cost at most most, or with one that costs more.
func pack(units []unit, most float64) [][]unit {
	var parcels [][]unit
	load := 0.0
	for _, u := range units {
		if load += u.cost; len(parcels) == 0 || load > most {
			parcels, load = append(parcels, nil), u.cost
		}
		parcels[len(parcels)-1] = append(parcels[len(parcels)-1], u)
	}
	return parcels
}

// A parcel is the work of one job, as it is kept in a file.
type parcel struct {
	Version string `json:"version"`
	Code    string `json:"code"` // of all stages: two builds of one version may differ in it, and then in their keys
	Units   []unit `json:"units"`
	Frugal  bool   `json:"frugal,omitempty"` // release the intermediates of each finished orbit
}

func parcelPath(dir string, n int) string { return filepath.Join(dir, fmt.Sprintf("%d.json", n)) }

// Work does the n-th parcel of a batch's folder. A unit that fails does not stop the others.
func Work(ctx context.Context, runner *graph.Runner, dir string, n int) error {
	var mine parcel
	data, err := os.ReadFile(parcelPath(dir, n))
	if err == nil {
		err = json.Unmarshal(data, &mine)
	}
	if err != nil {
		return fmt.Errorf("cannot read this job's work (the store must be on a file system that the nodes share): %w", err)
	}
	code, err := runner.CodeOfAll(stages.Every()...)
	if err != nil {
		return err
	}
	if mine.Version != pipeline.Version || mine.Code != code {
		return fmt.Errorf("the job was planned by another build of selfforce (%s) than this node runs (%s): run the survey again, with the same program everywhere",
			mine.Version, pipeline.Version)
	}
	runner.Quick, runner.Frugal = true, mine.Frugal
	var failures []error
	err = inOrder(ctx, len(mine.Units), runner.Workers(),
		func(ctx context.Context, i int) error { return mine.Units[i].run(ctx, runner) },
		func(_ int, failure error) error { failures = append(failures, failure); return nil })
	return errors.Join(append(failures, err)...)
}

func (u unit) run(ctx context.Context, runner *graph.Runner) error {
	p, err := plan.New(u.Request)
	if err != nil {
		return err
	}
	outputs, tasks := wanted(p), p.Tasks
	if u.Target != nil {
		if *u.Target < 0 || *u.Target >= len(tasks) {
			return fmt.Errorf("the plan of %s has no task %d", u.Request.Subject(), *u.Target)
		}
		outputs, tasks = readFrom(tasks[*u.Target], tasks), graph.Order(tasks[*u.Target])
	}
	if err := pipeline.Admit(runner, outputs, tasks); err != nil {
		return fmt.Errorf("give more --mem in --sbatch, or else: %w", err)
	}
	if p.Grows = u.Grows; u.Target == nil {
		_, _, err = p.Converge(ctx, runner, nil, wanted)
	} else {
		_, err = runner.RunFor(ctx, nil, outputs, tasks...)
	}
	return err
}

// readFrom lists the outputs of one task that the others read.
func readFrom(source *graph.Task, tasks []*graph.Task) (outputs []graph.Output) {
	for _, t := range tasks {
		for _, in := range t.Inputs {
			if in.Task == source {
				outputs = append(outputs, in)
			}
		}
	}
	return outputs
}
