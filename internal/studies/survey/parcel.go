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
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/stages/extract"
)

// A unit is work that needs no other unit: what is missing of an orbit, or of one of its multipoles.
type unit struct {
	Request plan.Request `json:"request"`
	// Target is the index, among the plan's tasks, of the multipole's last. It is nil for the whole orbit.
	Target *int `json:"target,omitempty"`

	orbit int
	cost  float64
}

// divide cuts what is missing of an orbit into multipoles, if it costs more than most.
func divide(orbit int, request plan.Request, found inspection, most float64) []unit {
	missing, whole := map[*graph.Task]bool{}, unit{Request: request, orbit: orbit}
	for _, p := range found.pending {
		missing[p.Task] = true
		whole.cost += p.Task.Cost
	}
	if len(missing) == 0 {
		return nil
	}
	var parts []unit
	for i, t := range found.plan.Tasks {
		if whole.cost > most && missing[t] && t.Stage == extract.Stage.Stage {
			needed := slices.DeleteFunc(graph.Order(t), func(t *graph.Task) bool { return !missing[t] })
			parts = append(parts, unit{request, &i, orbit, cost(needed)})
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
	Units   []unit `json:"units"`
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
	if mine.Version != workers.Version {
		return fmt.Errorf("the job was planned by selfforce %s, which has since been replaced by %s: run the survey again", mine.Version, workers.Version)
	}
	runner.Quick = true
	var failures []error
	err = inOrder(ctx, len(mine.Units), runner.Workers(),
		func(ctx context.Context, i int) error { return mine.Units[i].run(ctx, runner) },
		func(_ int, failure error) error { failures = append(failures, failure); return nil })
	return errors.Join(append(failures, err)...)
}

func (u unit) run(ctx context.Context, runner *graph.Runner) error {
	p, err := plan.New(u.Request)
	switch {
	case err != nil:
	case u.Target == nil:
		_, err = runner.RunFor(ctx, nil, wanted(p), p.Tasks...)
	case *u.Target < 0 || *u.Target >= len(p.Tasks):
		err = fmt.Errorf("the plan of %s has no task %d", u.Request.Subject(), *u.Target)
	default:
		_, err = runner.Run(ctx, nil, p.Tasks[*u.Target])
	}
	return err
}
