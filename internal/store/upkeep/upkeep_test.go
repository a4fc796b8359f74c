package upkeep

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/stages/orbit"
)

// A shelf is a store whose current code has the hash "now".
type shelf struct {
	*testing.T
	*graph.Runner
}

func newShelf(t *testing.T) shelf {
	store, _ := artifacts.Open(t.TempDir())
	return shelf{t, graph.NewRunner(store, 2, func(string) (string, error) { return "now", nil })}
}

func (s shelf) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s shelf) put(content string) artifacts.Hash {
	hash, err := s.Store.Put([]byte(content))
	s.check(err)
	return hash
}

// add stores a task that wrote content.
func (s shelf) add(subject, stage, code, content string, inputs ...artifacts.Artifact) artifacts.Artifact {
	a := artifacts.Artifact{Table: "t", Hash: s.put(content)}
	s.check(s.Store.Commit(artifacts.Record{
		Recipe: artifacts.Recipe{Stage: stage, Code: code, Params: fmt.Appendf(nil, "%q", content), Inputs: inputs}, Subject: subject, Outputs: []artifacts.Artifact{a},
	}))
	return a
}

func (s shelf) age(path string, by time.Duration) {
	s.check(os.Chtimes(path, time.Time{}, time.Now().Add(-by)))
}

// collect wants so many files of each kind to go, as a dry run must foresee, and a sound store after.
func (s shelf) collect(policy Policy, want map[string]int) {
	s.Helper()
	for _, policy.DryRun = range []bool{true, false} {
		piles, err := Collect(s.Context(), s.Runner, policy)
		if err != nil || !maps.EqualFunc(piles, want, func(p Pile, n int) bool { return p.Files == n }) {
			s.Fatalf("%+v: got %v, %v, want %v", policy, piles, err, want)
		}
	}
	if v, err := Verify(s.Context(), s.Runner, false); err != nil || len(v.Problems) > 0 {
		s.Fatalf("then the store has %v, %v", v, err)
	}
}

func TestPlainCollectionGivesUpNoWork(t *testing.T) {
	s := newShelf(t)
	old, young, orphan := s.add("", "evolve", "then", "old").Hash, s.put("about to be recorded"), s.put("orphan")
	folder := filepath.Dir(s.Store.Path(old))
	for name, age := range map[string]time.Duration{".selfforce-tmp-a": 2 * grace, ".selfforce-tmp-b": 0, "notes.txt": 2 * grace} {
		s.check(os.WriteFile(filepath.Join(folder, name), nil, 0o666))
		s.age(filepath.Join(folder, name), age)
	}
	s.age(s.Store.Path(old), 2*grace)
	s.age(s.Store.Path(orphan), 2*grace)
	s.check(os.WriteFile(s.Store.Path(s.add("", "split", "now", "whole").Hash), []byte("harmed"), 0o666))

	s.collect(Policy{}, map[string]int{Unfinished: 1, Unnamed: 1, Damaged: 1})
	s.check(errors.Join(s.Store.Check(old), s.Store.Check(young), os.Remove(filepath.Join(folder, "notes.txt")), os.Remove(filepath.Join(folder, ".selfforce-tmp-b"))))
	s.collect(Policy{}, nil)
}

func TestStaleWorkGoesWithWhatWasMadeFromIt(t *testing.T) {
	s := newShelf(t)
	fromStale := s.add("", "split", "now", "c", s.add("", "couple", "now", "b", s.add("", "evolve", "then", "a")))
	fromShared := s.add("", "couple", "now", "d", s.add("", "evolve", "then", "same"))
	shared := s.add("", "evolve", "now", "same")
	rewritten := s.add("", "evolve", "then", "again")
	s.age(s.Store.Path(rewritten.Hash), -time.Minute)

	s.collect(Policy{Stale: true}, map[string]int{Stale: 5 + 3}) // records and objects
	s.check(errors.Join(s.Store.Check(fromShared.Hash), s.Store.Check(shared.Hash), s.Store.Check(rewritten.Hash)))
	if s.Store.Check(fromStale.Hash) == nil {
		t.Error("a result of stale inputs is still there")
	}
}

func TestOnlyUsedIntermediatesAreReleased(t *testing.T) {
	s := newShelf(t)
	used, unused := s.add("", "evolve", "now", "used"), s.add("", "evolve", "now", "unused")
	result := s.add("", "split", "now", "result", used)
	s.add("", "analyze", "now", "summary", result)
	s.collect(Policy{Intermediates: true}, map[string]int{Intermediate: 1})
	s.check(errors.Join(s.Store.Check(unused.Hash), s.Store.Check(result.Hash)))
}

func TestNothingGoesFromAStoreOfALaterFormat(t *testing.T) {
	s := newShelf(t)
	path := filepath.Join(s.Store.Dir(), "recipes", "00", strings.Repeat("0", 64)+".json")
	s.check(errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(`{"format":2}`), 0o666)))
	if _, err := Collect(t.Context(), s.Runner, Policy{}); err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Errorf("got %v", err)
	}
}

func TestRecomputingFindsAFalseRecord(t *testing.T) {
	s := newShelf(t)
	s.add("", "evolve", "then", "stale")
	task := graph.NewTask(orbit.Stage, "p=10 e=0", orbit.Params{P: 10})
	done, err := s.Runner.Run(t.Context(), nil, task)
	s.check(err)
	for problems := range 2 {
		if v, err := Verify(t.Context(), s.Runner, true); err != nil || v.Recomputed != 1 || v.Skipped != 1 || len(v.Problems) != problems {
			t.Errorf("got %+v, %v", v, err)
		}
		done[task].Outputs[0].Hash = s.put("false")
		s.check(s.Store.Commit(done[task].Record))
	}
}

func TestListGoesByOrbitAndStage(t *testing.T) {
	s := newShelf(t)
	s.add("p=10 e=0", "orbit", "now", "a")
	s.add("p=7.2 e=0.5", "analyze", "now", "b")
	s.add("p=7.2 e=0.5", "evolve", "then", "c")
	s.add("p=7.2 e=0.5", "evolve", "now", "d")
	groups, _, err := List(t.Context(), s.Runner)
	got := ""
	for _, g := range groups {
		got += fmt.Sprintf("%s %s %d %d; ", g.Subject, g.Stage, g.Tasks, g.Stale)
	}
	if err != nil || got != "p=7.2 e=0.5 evolve 2 1; p=7.2 e=0.5 analyze 1 0; p=10 e=0 orbit 1 0; " {
		t.Errorf("got %s, %v", got, err)
	}
}
