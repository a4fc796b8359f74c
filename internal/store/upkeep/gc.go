package upkeep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/stages/couple"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/expand"
	"github.com/selfforce/selfforce/stages/extract"
)

// A file that no record names may be about to get one, so it is kept for a
// time that allows for a long import and for clocks that differ. Jobs may queue for weeks.
const (
	grace     = 24 * time.Hour
	jobsGrace = 30 * 24 * time.Hour
)

// bulky lists the stages whose outputs are intermediates.
var bulky = []string{expand.Stage.Name, evolve.Stage.Name, extract.Stage.Name, couple.Stage.Name}

// Policy says what work to give up. Its zero value gives up none.
type Policy struct {
	Stale         bool // what another version of the code made, and what was made from that
	Intermediates bool // outputs of the bulky stages that a later stage has used
	DryRun        bool
}

// The kinds of garbage.
const (
	Unfinished   = "unfinished"
	Unnamed      = "unnamed"
	Damaged      = "damaged"
	Stale        = "stale"
	Intermediate = "intermediate"
	Logs         = "logs"
)

// Pile is the amount of one kind of garbage.
type Pile struct {
	Files int   `json:"files"`
	Bytes int64 `json:"bytes"`
}

type collector struct {
	Policy
	store *artifacts.Store
	piles map[string]Pile
	err   error
}

// Collect removes garbage, and returns how much there was of each kind.
func Collect(ctx context.Context, runner *graph.Runner, policy Policy) (map[string]Pile, error) {
	inv, err := takeInventory(ctx, runner)
	if err != nil {
		return nil, err
	}
	faults, err := checkObjects(ctx, runner, inv)
	if err = cmp.Or(err, unjudged(inv, faults)); err != nil {
		return nil, err
	}
	c := &collector{Policy: policy, store: runner.Store, piles: map[string]Pile{}}
	for _, e := range inv.damaged {
		c.remove(Damaged, e.Path)
	}
	lastWanted := map[artifacts.Hash]time.Time{}
	if policy.Stale {
		lastWanted = c.removeStale(inv)
	}
	owners, spare := inv.owners(), inv.intermediates()
	for hash := range owners {
		switch fault := faults[hash]; {
		case errors.Is(fault, artifacts.ErrReleased):
		case fault != nil:
			c.release(Damaged, hash)
		case policy.Intermediates && spare[hash]:
			c.release(Intermediate, hash)
		}
	}
	for _, f := range inv.others {
		switch info, _ := stat(f.Path); {
		case atomicfile.Abandoned(f.Path, grace):
			c.remove(Unfinished, f.Path)
		case info == nil || f.Hash == "" || owners[f.Hash] != nil:
		case !f.Released && errors.Is(faults[f.Hash], artifacts.ErrDamaged):
			c.remove(Damaged, f.Path)
		case !lastWanted[f.Hash].IsZero() && (f.Released || !info.ModTime().After(lastWanted[f.Hash])):
			c.remove(Stale, f.Path)
		case time.Since(info.ModTime()) > grace:
			c.remove(Unnamed, f.Path)
		}
	}
	c.removeOldJobs()
	return c.piles, c.err
}

// unjudged returns the error of a file that may be sound, though this process cannot read it.
func unjudged(inv *inventory, faults map[artifacts.Hash]error) error {
	all := slices.Collect(maps.Values(faults))
	for _, e := range inv.damaged {
		all = append(all, e.err)
	}
	for _, err := range all {
		if errors.As(err, new(*fs.PathError)) || errors.Is(err, errors.ErrUnsupported) {
			return fmt.Errorf("nothing was removed, since a file cannot be judged; mend or remove it first: %w", err)
		}
	}
	return nil
}

// removeStale takes the stale records out of the store and of the inventory. It
// returns when each of their outputs was last recorded: a newer file has been
// written again, by a run that is about to record it.
func (c *collector) removeStale(inv *inventory) map[artifacts.Hash]time.Time {
	recorded := map[artifacts.Hash]time.Time{}
	for before := -1; len(inv.records) != before; {
		before = len(inv.records)
		kept := map[artifacts.Hash]bool{}
		for hash := range inv.owners() {
			kept[hash] = true
		}
		lost := func(a artifacts.Artifact) bool { return !kept[a.Hash] && !recorded[a.Hash].IsZero() }
		inv.records = slices.DeleteFunc(inv.records, func(e entry) bool {
			if !e.stale && !slices.ContainsFunc(e.inputs, lost) {
				return false
			}
			info, _ := stat(e.Path)
			for _, a := range e.outputs {
				if info != nil && info.ModTime().After(recorded[a.Hash]) {
					recorded[a.Hash] = info.ModTime()
				}
			}
			c.remove(Stale, e.Path)
			return true
		})
	}
	return recorded
}

// intermediates returns the objects that only bulky stages wrote, in tasks from which some
// other has read. Not every field reads every table of such a task.
func (inv *inventory) intermediates() map[artifacts.Hash]bool {
	read, spare := map[artifacts.Hash]bool{}, map[artifacts.Hash]bool{}
	for _, e := range inv.records {
		for _, a := range e.inputs {
			read[a.Hash] = true
		}
	}
	for _, e := range inv.records {
		if slices.ContainsFunc(e.outputs, func(a artifacts.Artifact) bool { return read[a.Hash] }) {
			for _, a := range e.outputs {
				spare[a.Hash] = true
			}
		}
	}
	for _, e := range inv.records {
		for _, a := range e.outputs {
			spare[a.Hash] = spare[a.Hash] && slices.Contains(bulky, e.stage)
		}
	}
	return spare
}

func (c *collector) removeOldJobs() {
	root := filepath.Join(c.store.Dir(), pipeline.JobsFolder)
	batches, _ := os.ReadDir(root) // most stores have none
	for _, batch := range batches {
		dir := filepath.Join(root, batch.Name())
		script, _ := stat(filepath.Join(dir, "job.sh"))
		if info, _ := stat(dir); script == nil || info == nil || time.Since(info.ModTime()) < jobsGrace {
			continue
		}
		files, _ := os.ReadDir(dir)
		for _, file := range files {
			c.remove(Logs, filepath.Join(dir, file.Name()))
		}
		if !c.DryRun {
			_ = os.Remove(dir)
		}
	}
}

func (c *collector) remove(kind, path string) {
	c.discard(kind, path, func() error { return os.Remove(path) })
}

// release is for an object that a record names. The record still leads to what was made from it.
func (c *collector) release(kind string, hash artifacts.Hash) {
	c.discard(kind, c.store.Path(hash), func() error { return c.store.Release(hash) })
}

func (c *collector) discard(kind, path string, do func() error) {
	_, size := stat(path)
	if !c.DryRun {
		if err := do(); err != nil && !errors.Is(err, fs.ErrNotExist) {
			c.err = cmp.Or(c.err, err)
			return
		}
	}
	c.piles[kind] = Pile{c.piles[kind].Files + 1, c.piles[kind].Bytes + size}
}
