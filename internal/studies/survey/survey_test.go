package survey

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestInOrderIsBoundedAndStops(t *testing.T) {
	const workers, last = 3, 200
	var started atomic.Int32
	enough := errors.New("enough")
	err := inOrder(t.Context(), 1e6, workers, func(_ context.Context, i int) int {
		if started.Add(1); i%100 == 0 {
			time.Sleep(10 * time.Millisecond)
		}
		return i * i
	}, func(i, square int) error {
		if ahead := int(started.Load()) - i; square != i*i || ahead > workers+lookAhead+1 {
			t.Errorf("item %d is %d, with %d more begun", i, square, ahead)
		}
		return map[int]error{last: enough}[i]
	})
	if err != enough {
		t.Errorf("got %v", err)
	}
}

func newSurvey(t *testing.T, settings request.Request, options request.Options, orbits ...request.Orbit) *survey {
	options.Cache, options.Jobs = t.TempDir(), 2
	s, err := open(t.Context(), Request{Survey: request.Survey{Settings: settings, Orbits: orbits}}, options)
	check(t, err)
	t.Cleanup(s.line.Close)
	return s
}

func TestAnOrbitWhoseTaskFailsIsLeftOut(t *testing.T) {
	notices, out := "", t.TempDir()
	s := newSurvey(t, request.Request{Tol: 0.1, Until: "split"}, request.Options{Out: out, Progress: func(n request.Progress) { notices += n.Notice }}, request.Orbit{P: 10}, request.Orbit{P: 11})
	// The first orbit's world line is made unreadable, in a way that no checksum can see.
	p, err := plan.New(s.request(0))
	check(t, err)
	done, err := s.runner.Run(t.Context(), nil, p.Tasks[0])
	check(t, err)
	done[p.Tasks[0]].Outputs[0].Hash, err = s.runner.Store.Put([]byte("no table"))
	check(t, errors.Join(err, s.runner.Store.Commit(done[p.Tasks[0]].Record)))

	result, err := s.gather(t.Context())
	check(t, err)
	data, err := os.ReadFile(filepath.Join(out, "force.parquet"))
	check(t, err)
	force, err := schemas.Force.Decode(data)
	if err != nil || len(force) != 1 || force[0].P != 11 || len(result.Failures) != 1 || !strings.Contains(notices, "of p=10 e=0: ") {
		t.Errorf("got %v, %v, %+v and %q", force, err, result, notices)
	}
}

func TestCostlyOrbitsAreDividedAndShortOnesPacked(t *testing.T) {
	s := newSurvey(t, request.Request{LMax: 9}, request.Options{}, request.Orbit{P: 10}, request.Orbit{P: 10, Ecc: 0.5})
	var counts []int
	check(t, s.inspect(t.Context(), s.viable(), func(i int, found inspection) error {
		counts = append(counts, len(divide(i, found, s.costs[0])))
		return nil
	}))
	var units []unit
	for _, cost := range []float64{1, 2, 7, 30, 5, 5, 1} {
		units = append(units, unit{cost: cost})
	}
	for _, parcel := range pack(units, 10) {
		counts = append(counts, len(parcel))
	}
	if fmt.Sprint(counts) != "[1 10 3 1 2 1]" {
		t.Errorf("the units of two orbits, and then of each parcel: %v", counts)
	}
}
