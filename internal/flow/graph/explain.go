package graph

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/selfforce/selfforce/artifacts"
)

// Pending is a task whose result is not in the store.
type Pending struct {
	Task *Task
	// Ready says that its inputs are there. If not, it may yet turn out to be cached.
	Ready  bool
	Damage string // what is wrong with its stored result, if it has one

	recipe   artifacts.Recipe
	waitsFor []*Task
}

// Inspect sorts the targets, and all that they need, into cached and pending
// tasks. It writes nothing.
func (r *Runner) Inspect(targets ...*Task) (cached Outcomes, pending []Pending, err error) {
	return r.inspect(nil, Order(targets...))
}

// InspectFor is to RunFor as Inspect is to Run.
func (r *Runner) InspectFor(wanted []Output, targets ...*Task) (cached Outcomes, pending []Pending, err error) {
	for g, tasks := goalOf(wanted), Order(targets...); ; {
		if cached, pending, err = r.inspect(g, tasks); err != nil {
			return nil, nil, err
		}
		var lacking []Output
		for _, p := range pending {
			lacking = append(lacking, r.lacking(p.Task, cached, g)...)
		}
		if lacking == nil {
			return cached, pending, nil
		}
		g = g.with(lacking)
	}
}

func (r *Runner) inspect(g goal, tasks []*Task) (cached Outcomes, pending []Pending, err error) {
	cached = Outcomes{}
	known := Outcomes{} // the cached tasks, and the rehearsed ones
	for _, t := range tasks {
		p, hasKey := Pending{Task: t}, true
		for _, in := range t.Inputs {
			if _, ok := cached[in.Task]; !ok && !slices.Contains(p.waitsFor, in.Task) {
				p.waitsFor = append(p.waitsFor, in.Task)
			}
			_, ok := known[in.Task]
			hasKey = hasKey && ok
		}
		if p.Ready = len(p.waitsFor) == 0; hasKey {
			if p.recipe, err = r.recipe(t, known); err != nil {
				return nil, nil, err
			}
			record, found, damage := r.find(t, p.recipe, g)
			if found {
				cached[t], known[t] = Outcome{Record: record}, Outcome{Record: record}
				continue
			}
			p.Damage = damage
			if record, ok := r.rehearse(t, p.recipe); ok {
				known[t] = Outcome{Record: record}
			}
		}
		pending = append(pending, p)
	}
	return cached, pending, nil
}

// rehearse runs a quick task that has no inputs, and keeps only the hashes of its
// tables. Some may come out as before, and then the tasks that read only those
// are cached: new samples change the world line, but not the orbit.
func (r *Runner) rehearse(t *Task, recipe artifacts.Recipe) (record artifacts.Record, ok bool) {
	const quick, patience = 0.01, 2 * time.Second
	if len(t.Inputs) > 0 || t.Cost > quick {
		return record, false
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	files, err := r.Compute(ctx, t.Stage, recipe)
	for _, file := range files {
		record.Outputs = append(record.Outputs, artifacts.Artifact{Table: file.Table, Hash: artifacts.HashOf(file.Data)})
	}
	return record, err == nil // the run will report a failure
}

// An Explainer says why tasks must run, by comparing each with the nearest
// result of the same task that the store has.
type Explainer struct {
	runner  *Runner
	earlier map[[3]string][]artifacts.Key
}

// Explainer reads every record in the store, once.
func (r *Runner) Explainer() *Explainer {
	e := &Explainer{r, map[[3]string][]artifacts.Key{}}
	for key := range r.Store.Keys() {
		if record, err := r.Store.Lookup(key); err == nil {
			id := [3]string{record.Subject, record.Stage, record.Name}
			e.earlier[id] = append(e.earlier[id], key)
		}
	}
	return e
}

// Why names the parameters, inputs or code that changed.
func (e *Explainer) Why(p Pending) string {
	if p.Damage != "" {
		return p.Damage
	}
	t := p.Task
	code, _ := e.runner.Code(t.Stage) // Inspect has reported any error
	var nearest []string
	found := false
	for _, key := range e.earlier[[3]string{t.Subject, t.Stage.Name, t.Name}] {
		record, err := e.runner.Store.Lookup(key)
		if err != nil {
			continue
		}
		changes := changedParams(record.Params, t.Params)
		if record.Code != code {
			changes = append(changes, "the code changed")
		}
		if p.Ready {
			changes = append(changes, changedInputs(record.Inputs, p.recipe.Inputs)...)
		}
		if !found || len(changes) < len(nearest) {
			nearest, found = changes, true
		}
	}
	if !found {
		return "never computed"
	}
	if n := len(p.waitsFor); n == 1 {
		nearest = append(nearest, fmt.Sprintf("its input from %v will be computed", p.waitsFor[0]))
	} else if n > 1 {
		nearest = append(nearest, fmt.Sprintf("its inputs from %v and %d more will be computed", p.waitsFor[0], n-1))
	}
	return strings.Join(nearest, "; ")
}

func changedParams(before, after json.RawMessage) []string {
	var was, is map[string]json.RawMessage
	if json.Unmarshal(before, &was) != nil || json.Unmarshal(after, &is) != nil {
		return []string{"the parameters changed"}
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(was)), maps.Keys(is))
	slices.Sort(names)
	show := func(value json.RawMessage) string {
		if value == nil {
			return "unset"
		}
		if most := 60; len(value) > most { // a list of times
			return strings.ToValidUTF8(string(value[:most]), "") + "…"
		}
		return string(value)
	}
	var changes []string
	for _, name := range slices.Compact(names) {
		if !slices.Equal(was[name], is[name]) {
			changes = append(changes, fmt.Sprintf("%s changed from %s to %s", name, show(was[name]), show(is[name])))
		}
	}
	return changes
}

func changedInputs(before, after []artifacts.Artifact) []string {
	var changes []string
	note := func(these, others []artifacts.Artifact) {
		for _, a := range these {
			if change := "the input " + a.Table + " changed"; !slices.Contains(others, a) && !slices.Contains(changes, change) {
				changes = append(changes, change)
			}
		}
	}
	note(after, before)
	note(before, after)
	return changes
}
