package library_test

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/artifacts"
)

// quick is an eccentric orbit that takes a few milliseconds.
var quick = selfforce.Request{P: 9, Ecc: 0.3, Tol: 1e-3, Samples: 8}

func wantComputed(t *testing.T, result *selfforce.Result, want map[string]int) {
	t.Helper()
	got := maps.Clone(result.Computed)
	maps.DeleteFunc(got, func(_ string, n int) bool { return n == 0 })
	if !maps.Equal(got, want) {
		t.Errorf("computed %v, want %v", got, want)
	}
}

// tree hashes every file below dir.
func tree(t *testing.T, dir string) map[string]artifacts.Hash {
	t.Helper()
	files := map[string]artifacts.Hash{}
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		files[strings.TrimPrefix(path, dir)] = artifacts.HashOf(data)
		return err
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("%s: %d files, %v", dir, len(files), err)
	}
	return files
}

func TestRerunsComputeOnlyWhatChanged(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	request := quick
	request.LMax = 20
	mustRun(t, request, options)
	wantComputed(t, mustRun(t, request, options), nil)

	request.LMax = 24
	pending, _, err := selfforce.DryRun(request, options)
	if err != nil || len(pending) != 12 || !strings.Contains(pending[8].Reason, "lmax changed from 20 to 24") {
		t.Errorf("dry run: %v, %v", pending, err)
	}
	wantComputed(t, mustRun(t, request, options), map[string]int{"evolve": 4, "extract": 4, "couple": 1, "regularize": 1, "split": 1, "analyze": 1})

	request.FitTerms = 3
	wantComputed(t, mustRun(t, request, options), map[string]int{"regularize": 1, "split": 1, "analyze": 1})

	request.Samples, request.Window = 5, &[2]float64{-20, 70}
	if n := mustRun(t, request, options).Computed["evolve"]; n != 0 {
		t.Errorf("other samples evolved %d multipoles", n)
	}
}

func TestBytesDoNotDependOnTheWorkers(t *testing.T) {
	var trees [2]map[string]artifacts.Hash
	for i := range trees {
		dir := t.TempDir()
		mustRun(t, quick, selfforce.Options{Cache: filepath.Join(dir, "store"), Out: filepath.Join(dir, "out"), Jobs: 1 + i})
		trees[i] = tree(t, dir)
	}
	if !maps.Equal(trees[0], trees[1]) {
		t.Error("one worker and two wrote different files")
	}
}

func TestALostArtifactIsRebuiltAlone(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	mustRun(t, quick, options)
	whole := tree(t, options.Cache)
	harms := []func(string) error{os.Remove, func(path string) error { return os.Truncate(path, 100) }}
	n := 0
	for name := range whole {
		n++
		if err := harms[n%2](options.Cache + name); err != nil {
			t.Fatal(err)
		}
		tasks := 0
		for _, count := range mustRun(t, quick, options).Computed {
			tasks += count
		}
		if tasks != 1 || !maps.Equal(tree(t, options.Cache), whole) {
			t.Fatalf("after harm to %s, %d tasks ran or the store differs", name, tasks)
		}
	}
}

func TestUntilAndCancellationKeepFinishedWork(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir(), Jobs: 1}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interrupted := options
	interrupted.Progress = func(p selfforce.Progress) {
		if p.Computed && strings.HasPrefix(p.Task, "evolve") {
			cancel()
		}
	}
	if _, err := selfforce.Run(ctx, quick, interrupted); !errors.Is(err, context.Canceled) {
		t.Fatalf("a cancelled run returned %v", err)
	}

	request := quick
	request.Until = "evolve"
	result := mustRun(t, request, options)
	wantComputed(t, result, map[string]int{"evolve": result.Request.LMax})
	if result.Summary != nil || result.Force != nil {
		t.Error("a run that stops at evolve has a force")
	}
}

func TestBadRequestsAreInputErrors(t *testing.T) {
	for _, request := range []selfforce.Request{{}, {P: 10, Samples: -1}, {P: 10, LMax: 1e6}, {P: 10, Tol: -1}, {P: 10, FitTerms: -1}} {
		var bad *selfforce.InputError
		if _, err := selfforce.Run(t.Context(), request, selfforce.Options{Cache: t.TempDir()}); !errors.As(err, &bad) {
			t.Errorf("%+v: %v", request, err)
		}
	}
}

func TestASurveyKeepsTheOrbitsThatDoNotFail(t *testing.T) {
	// So many samples of so many modes are refused on the eccentric orbit alone.
	circle, eccentric := selfforce.Orbit{P: 10}, selfforce.Orbit{P: 7, Ecc: 0.1}
	request := selfforce.SurveyRequest{Orbits: []selfforce.Orbit{circle, eccentric, circle}, Settings: selfforce.Request{Tol: 0.1, LMax: 44, Samples: 20000}}
	result, err := selfforce.Survey(t.Context(), request, selfforce.Options{Cache: t.TempDir()})
	var bad *selfforce.InputError
	if err == nil || len(result.Summaries) != 1 || len(result.Failed) != 1 || !errors.As(result.Failed[eccentric], &bad) {
		t.Errorf("got %+v, %v", result, err)
	}
	for _, request := range []selfforce.SurveyRequest{
		{},
		{Orbits: []selfforce.Orbit{circle, {P: math.NaN()}}},
		{Orbits: []selfforce.Orbit{circle}, Settings: selfforce.Request{Ecc: 0.5}},
	} {
		if _, err := selfforce.Survey(t.Context(), request, selfforce.Options{Cache: t.TempDir()}); !errors.As(err, &bad) {
			t.Errorf("%+v: got %v", request, err)
		}
	}
}
