package upkeep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
)

// Verdict is what Verify found.
type Verdict struct {
	Records  int `json:"records"`
	Files    int `json:"files"`
	Released int `json:"released"`
	// Recomputed tasks were run again. Skipped ones could not be: their code has changed, an input is gone, or they only point to another task's result.
	Recomputed int      `json:"recomputed"`
	Skipped    int      `json:"skipped"`
	Problems   []string `json:"problems"`
}

// Verify reads every file of the store. With recompute it also runs every task
// again, and compares the bytes. It changes nothing.
func Verify(ctx context.Context, runner *graph.Runner, recompute bool) (*Verdict, error) {
	inv, err := takeInventory(ctx, runner)
	if err != nil {
		return nil, err
	}
	v := &Verdict{Records: len(inv.records) + len(inv.damaged), Problems: []string{}}
	for _, e := range inv.damaged {
		v.Problems = append(v.Problems, e.err.Error())
	}
	owners := inv.owners()
	faults, err := checkObjects(ctx, runner, inv)
	for hash, fault := range faults {
		switch {
		case errors.Is(fault, artifacts.ErrReleased):
			v.Released++
		case fault == nil:
			v.Files++
		case owners[hash] != nil:
			v.Problems = append(v.Problems, fmt.Sprintf("%v: %v", owners[hash], fault))
		case !errors.Is(fault, artifacts.ErrMissing):
			v.Problems = append(v.Problems, fault.Error())
		}
	}
	if err == nil && recompute {
		err = inParallel(ctx, runner, inv.records, func(e entry) error { return rerun(ctx, runner, e) }, v.count)
	}
	slices.Sort(v.Problems)
	return v, err
}

func (v *Verdict) count(e entry, fault error) {
	if errors.Is(fault, errSkipped) {
		v.Skipped++
		return
	}
	if v.Recomputed++; fault != nil {
		v.Problems = append(v.Problems, fmt.Sprintf("%v: %v", e, fault))
	}
}

// owners gives for each object a record that names it.
func (inv *inventory) owners() map[artifacts.Hash]*entry {
	owners := map[artifacts.Hash]*entry{}
	for i, e := range inv.records {
		for _, a := range e.outputs {
			owners[a.Hash] = &inv.records[i]
		}
	}
	return owners
}

// checkObjects checks each object that is there or that a record names.
func checkObjects(ctx context.Context, runner *graph.Runner, inv *inventory) (map[artifacts.Hash]error, error) {
	hashes := slices.Collect(maps.Keys(inv.owners()))
	for _, f := range inv.others {
		if f.Hash != "" && !f.Released {
			hashes = append(hashes, f.Hash)
		}
	}
	slices.Sort(hashes)
	faults := map[artifacts.Hash]error{}
	return faults, inParallel(ctx, runner, slices.Compact(hashes), runner.Store.Check, func(h artifacts.Hash, fault error) { faults[h] = fault })
}

// inParallel checks each item on the runner's number of workers. Calls of note do not overlap.
func inParallel[T any](ctx context.Context, runner *graph.Runner, items []T, check func(T) error, note func(T, error)) error {
	var mu sync.Mutex
	var group errgroup.Group
	group.SetLimit(runner.Workers())
	for i := 0; i < len(items) && ctx.Err() == nil; i++ {
		group.Go(func() error {
			fault := check(items[i])
			mu.Lock()
			defer mu.Unlock()
			note(items[i], fault)
			return nil
		})
	}
	return errors.Join(group.Wait(), ctx.Err())
}

var errSkipped = errors.New("skipped")

func rerun(ctx context.Context, runner *graph.Runner, e entry) error {
	record, err := runner.Store.Lookup(e.Key)
	if err != nil || e.stale {
		return errSkipped
	}
	files, err := runner.Compute(ctx, currentStage(runner, record), record.Recipe)
	if errors.Is(err, artifacts.ErrMissing) || errors.Is(err, artifacts.ErrDamaged) || errors.Is(err, errors.ErrUnsupported) {
		return errSkipped
	} else if err != nil {
		return fmt.Errorf("it fails when run again: %w", err)
	}
	var outputs []artifacts.Artifact
	for _, file := range files {
		outputs = append(outputs, artifacts.Artifact{Table: file.Table, Hash: artifacts.HashOf(file.Data)})
	}
	if !slices.Equal(outputs, record.Outputs) {
		return fmt.Errorf("it gives other bytes when run again, which is harmless if another kind of processor made it; to compute it afresh, remove %s", e.Path)
	}
	return nil
}
