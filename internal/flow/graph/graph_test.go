package graph

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
)

type row struct {
	X float64 `col:"x" doc:"a number"`
}

type params struct{ Add float64 }

var numbers = table.Define[row]("numbers", 1, "")

// A bench runs tasks that add a number to the sum of their inputs.
type bench struct {
	*testing.T
	*Runner
	code   string
	before func(params) // is called as each task starts
	sum    stage.Of[params]
}

func newBench(t *testing.T) *bench {
	b := &bench{T: t, code: "v1", before: func(params) {}}
	store, err := artifacts.Open(t.TempDir())
	b.check(err)
	b.Runner = NewRunner(store, 3, func(string) (string, error) { return b.code, nil })
	b.sum = stage.Define("sum", func(_ context.Context, p params, in stage.Inputs, out *stage.Outputs) error {
		b.before(p)
		rows, err := stage.ReadAll(in, numbers)
		for _, r := range rows {
			p.Add += r.X
		}
		stage.Write(out, numbers, []row{{p.Add}})
		return err
	})
	return b
}

func (b *bench) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) task(name string, add float64, inputs ...*Task) *Task {
	t := NewTask(b.sum, "subject", params{add})
	for _, in := range inputs {
		t.Inputs = append(t.Inputs, in.Output(numbers.Name))
	}
	t.Name = name
	return t
}

// want runs for a target, which must compute just the named tasks, as a dry run must foresee.
func (b *bench) want(target *Task, total float64, computed ...string) Outcomes {
	b.Helper()
	wanted := []Output{target.Output(numbers.Name)}
	_, pending, err := b.InspectFor(wanted, target)
	b.check(err)
	done, err := b.RunFor(b.Context(), nil, wanted, target)
	b.check(err)
	var ran []string
	for _, t := range Order(target) {
		if done[t].Computed {
			ran = append(ran, t.Name)
		}
	}
	if rows, err := Rows(b.Runner, done, target, numbers); err != nil || rows[0].X != total || !slices.Equal(ran, computed) {
		b.Fatalf("got %v, %v by running %v; want %v by %v", rows, err, ran, total, computed)
	}
	if (len(pending) == 0) != (len(ran) == 0) {
		b.Errorf("ran %v, but foresaw %v", ran, pending)
	}
	return done
}

func TestOnlyWhatChangedRuns(t *testing.T) {
	b := newBench(t)
	chain := func(add float64) *Task { return b.task("c", 100, b.task("a", 1), b.task("b", add)) }
	why := func(add float64) (reasons []string) {
		_, pending, err := b.Inspect(chain(add))
		b.check(err)
		for _, p := range pending {
			reasons = append(reasons, b.Explainer().Why(p))
		}
		return reasons
	}
	b.want(chain(10), 111, "a", "b", "c")
	b.want(chain(10), 111)
	if got := why(20); !slices.Equal(got, []string{"Add changed from 10 to 20", "its input from sum b will be computed"}) {
		t.Errorf("reasons: %q", got)
	}
	b.want(b.task("b", 20), 20, "b")
	if got := why(20); !slices.Equal(got, []string{"the input numbers changed"}) {
		t.Errorf("reasons: %q", got)
	}
	b.want(chain(20), 121, "c")
	if b.code = "v2"; why(20)[0] != "the code changed" {
		t.Errorf("reasons: %q", why(20))
	}
	b.want(chain(20), 121, "a", "b", "c")
}

func TestReleasedOutputsComeBackWhenNeeded(t *testing.T) {
	b := newBench(t)
	first := b.task("a", 1)
	second := b.task("b", 10, first)
	done := b.want(b.task("c", 100, second), 111, "a", "b", "c")
	release := func() {
		b.check(errors.Join(b.Store.Release(done[first].Outputs[0].Hash), b.Store.Release(done[second].Outputs[0].Hash)))
	}
	release()
	b.want(b.task("c", 100, second), 111)
	b.want(b.task("c", 200, second), 211, "a", "b", "c")
	release()
	if all, err := b.Runner.Run(t.Context(), nil, b.task("c", 100, second)); err != nil || !all[first].Computed {
		t.Errorf("Run left an output released: %v", err)
	}
}

func TestAFrugalRunnerKeepsTheEndsOfAChain(t *testing.T) {
	b := newBench(t)
	middle := b.task("b", 10, b.task("a", 1))
	last := b.task("d", 1000, b.task("c", 100, middle))
	done := b.want(last, 1111, "a", "b", "c", "d")
	b.check(b.Release(done))
	b.want(b.task("e", 5, last.Inputs[0].Task), 116, "e")
	b.Frugal = true
	b.check(b.Release(done, middle.Output(numbers.Name)))
	b.want(last, 1111)
	b.want(b.task("e", 6, last.Inputs[0].Task), 117, "c", "e")
}

func TestARunOutlastsOthersThatKeepReleasingItsInput(t *testing.T) {
	b := newBench(t)
	shared := b.task("a", 1)
	hash := b.want(shared, 1, "a")[shared].Outputs[0].Hash
	b.before = func(p params) {
		if p.Add == 10 {
			b.check(b.Store.Release(hash))
		}
	}
	b.want(b.task("b", 10, shared), 11, "a", "b")
}

func TestDamageThatAGlanceMissesIsFoundOnUse(t *testing.T) {
	b := newBench(t)
	b.Quick = true
	first := b.task("a", 1)
	path := b.Store.Path(b.want(b.task("b", 10, first), 11, "a", "b")[first].Outputs[0].Hash)
	b.check(errors.Join(os.WriteFile(path, []byte("rot"), 0o666), os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour))))
	b.want(b.task("b", 10, first), 11)
	if done := b.want(b.task("b", 20, first), 21, "a", "b"); !strings.Contains(done[first].Damage, "damaged") {
		t.Errorf("the reason is %q", done[first].Damage)
	}
}

func TestAPanicFailsOnlyItsRun(t *testing.T) {
	b := newBench(t)
	b.before = func(p params) { _ = []int{0, 0}[int(p.Add)] }
	first := b.task("a", 1)
	if _, err := b.Runner.Run(t.Context(), nil, b.task("b", 13, first)); err == nil || !strings.Contains(err.Error(), "sum b of subject: internal error") {
		t.Errorf("got %v", err)
	}
	b.want(b.task("b", 0, first), 1, "b")
}

func TestWorkersAreBounded(t *testing.T) {
	b := newBench(t)
	var running atomic.Int32
	b.before = func(params) {
		if n := running.Add(1); int(n) > b.Workers() {
			t.Errorf("%d tasks run at once", n)
		}
		time.Sleep(time.Millisecond)
		running.Add(-1)
	}
	var leaves []*Task
	for i := range 20 {
		leaves = append(leaves, b.task("leaf", float64(i)))
	}
	b.want(b.task("leaf", 0, leaves...), 190, slices.Repeat([]string{"leaf"}, 21)...)
}
