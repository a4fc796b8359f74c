// Package upkeep lists, verifies and tidies a store. All of it is safe while other processes use the store.
package upkeep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/stages"
)

// An inventory is what a store held at one look.
type inventory struct {
	records []entry
	damaged []entry          // records that cannot be read
	others  []artifacts.File // all files but records
}

// An entry is a record, without its parameters.
type entry struct {
	artifacts.File
	subject, stage, name string
	inputs, outputs      []artifacts.Artifact
	stale                bool // other code made it
	err                  error
}

func (e entry) String() string { return strings.TrimSpace(e.stage+" "+e.name) + " of " + e.subject }

func takeInventory(ctx context.Context, runner *graph.Runner) (*inventory, error) {
	inv := &inventory{}
	for f, err := range runner.Store.Files() {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if f.Key == "" {
			inv.others = append(inv.others, f)
			continue
		}
		switch r, err := runner.Store.Lookup(f.Key); {
		case err == nil:
			inv.records = append(inv.records, entry{f, r.Subject, r.Stage, r.Name, r.Inputs, r.Outputs, currentStage(runner, r) == nil, nil})
		case !errors.Is(err, artifacts.ErrMissing): // or else it was removed just now
			inv.damaged = append(inv.damaged, entry{File: f, err: err})
		}
	}
	return inv, nil
}

// currentStage returns the stage of a record, or nil if its code has changed since.
func currentStage(runner *graph.Runner, r artifacts.Record) *stage.Stage {
	for _, s := range stages.Every() {
		if code, err := runner.Code(s); err == nil && code == r.Code && s.Name == r.Stage {
			return s
		}
	}
	return nil
}

func stat(path string) (info fs.FileInfo, size int64) {
	if info, err := os.Stat(path); err == nil {
		return info, info.Size()
	}
	return nil, 0
}

// Group sums up the tasks of one stage for one orbit.
type Group struct {
	Subject string `json:"subject"`
	Stage   string `json:"stage"`
	Tasks   int    `json:"tasks"`
	Stale   int    `json:"stale"`  // tasks that another version of the code ran
	Absent  int    `json:"absent"` // tasks with a file that was released or is missing
	Bytes   int64  `json:"bytes"`  // a file that several tasks wrote counts for the first
}

// List groups the store's tasks by orbit and stage, and counts the records that cannot be read.
func List(ctx context.Context, runner *graph.Runner) (groups []Group, damaged int, err error) {
	inv, err := takeInventory(ctx, runner)
	if err != nil {
		return nil, 0, err
	}
	byName, counted := map[[2]string]Group{}, map[artifacts.Hash]bool{}
	for _, e := range inv.records {
		g := byName[[2]string{e.subject, e.stage}]
		_, size := stat(e.Path)
		g.Subject, g.Stage, g.Tasks, g.Bytes = e.subject, e.stage, g.Tasks+1, g.Bytes+size
		absent := 0
		for _, a := range e.outputs {
			if info, size := stat(runner.Store.Path(a.Hash)); info == nil {
				absent = 1
			} else if !counted[a.Hash] {
				g.Bytes, counted[a.Hash] = g.Bytes+size, true
			}
		}
		if g.Absent += absent; e.stale {
			g.Stale++
		}
		byName[[2]string{e.subject, e.stage}] = g
	}
	return slices.SortedFunc(maps.Values(byName), compareGroups), len(inv.damaged), nil
}

func compareGroups(a, b Group) int {
	if a.Subject != b.Subject {
		return cmp.Or(slices.Compare(elements(a.Subject), elements(b.Subject)), cmp.Compare(a.Subject, b.Subject))
	}
	rank := func(g Group) uint { // a stage outside the pipeline, at −1, comes last
		return uint(slices.IndexFunc(stages.All(), func(s *stage.Stage) bool { return s.Name == g.Stage }))
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Stage, b.Stage))
}

// elements returns v, b, p and e of a subject, with zeros for those that it does not name.
func elements(subject string) []float64 {
	var v, b, p, e float64
	_, _ = fmt.Sscanf(subject, "v=%g b=%g", &v, &b)
	_, _ = fmt.Sscanf(subject, "p=%g e=%g", &p, &e)
	return []float64{v, b, p, e}
}
