package test

import (
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"
)

const smallSurvey = "survey -p 10,20" + quick

// killAndRerun kills that many surveys, each at a seeded moment of a fresh start.
func killAndRerun(t *testing.T, job string, kills int) {
	d := newDesk(t)
	start := time.Now()
	d.succeed(job + " --cache whole --out want")
	span, random, midway := time.Since(start), rand.New(rand.NewPCG(5, 50)), 0
	for killed := 0; killed < kills; {
		d.check(os.RemoveAll(d.path("store")))
		d.check(os.RemoveAll(d.path("got")))
		cmd := d.command(job + " --cache store --out got")
		d.check(cmd.Start())
		time.Sleep(time.Duration(random.Float64() * float64(span)))
		_ = cmd.Process.Kill()
		if cmd.Wait() == nil { // it was too quick
			span = span * 9 / 10
			continue
		}
		if killed++; len(d.tree("store")) > 0 {
			midway++
		}
		d.succeed("cache verify --cache store")
		d.succeed(job + " --cache store --out got")
		d.holds("got", d.tree("want"))
		d.succeed("cache gc --cache store")
		d.holds("store", d.tree("whole"))
	}
	t.Logf("%d of %d kills came after the first write to the store", midway, kills)
}

func TestKilledSurveysResumeToTheSameBytes(t *testing.T) { killAndRerun(t, smallSurvey, 5) }

func TestFourProcessesShareAStoreWithTheCollector(t *testing.T) {
	d := newDesk(t)
	const job = "survey -p 10:14:1" + quick
	d.succeed(job + " --cache whole --out want")
	for _, collector := range []string{"cache gc", "cache gc --stale --intermediates"} {
		d.check(os.RemoveAll(d.path(".selfforce")))
		outs := []string{"a", "b", "shared", "shared"}
		var surveys []*exec.Cmd
		for _, out := range outs {
			d.check(os.RemoveAll(d.path(out)))
			surveys = append(surveys, d.command(job+" --out "+out))
		}
		for _, cmd := range surveys {
			d.check(cmd.Start())
		}
		for range 5 {
			d.succeed(collector)
		}
		for _, cmd := range surveys {
			d.finish(cmd, 0)
		}
		for _, out := range outs {
			d.holds(out, d.tree("want"))
		}
		if collector == "cache gc" {
			d.holds(".selfforce", d.tree("whole"))
		}
	}
}

func TestDamageIsFoundAndRebuilt(t *testing.T) {
	d := newDesk(t)
	d.succeed(smallSurvey + " --out results")
	store, want, random := d.tree(".selfforce"), d.tree("results"), rand.New(rand.NewPCG(1, 2))
	for name, harm := range map[string]func(path string){
		"truncate": func(path string) { d.write(path, d.read(path)[:len(d.read(path))/2]) },
		"delete":   func(path string) { d.check(os.Remove(d.path(path))) },
		"flip": func(path string) {
			data := []byte(d.read(path))
			data[len(data)/4+random.IntN(len(data)/4)] ^= 1 << random.IntN(8)
			d.write(path, string(data))
		},
	} {
		time.Sleep(20 * time.Millisecond) // a tick of the file system's clock
		for i, file := range slices.Sorted(maps.Keys(store)) {
			if i%3 == len(name)%3 {
				harm(".selfforce/" + file)
			}
		}
		harm("results/force.parquet")
		harm("results/manifest.json")
		d.fail("cache verify", 1, "p=10 e=0", map[bool]string{true: "missing", false: "damaged"}[name == "delete"])
		d.fail(smallSurvey+" --out results", 0, "rebuilt")
		d.holds(".selfforce", store)
		d.holds("results", want)
	}
	d.contains(d.succeed("cache verify --recompute"), "skipped 0")
}

func TestReleasedIntermediatesAreRebuiltOnlyWhenNeeded(t *testing.T) {
	d := newDesk(t)
	const job = "survey -p 10 --tol 1e-2 --lmax 6"
	d.succeed(job + " --out results")
	before := d.tree(".selfforce")
	d.contains(d.succeed("cache gc"), "nothing to remove")
	d.contains(d.succeed("cache gc --intermediates --stale --dry-run"), "would remove")
	d.holds(".selfforce", before)

	d.succeed("cache gc --intermediates")
	d.contains(d.succeed("cache ls"), "(7 released or missing)")
	d.succeed("cache verify")
	d.computesNothing(job)
	d.computesNothing("run -p 10 --tol 1e-2 --lmax 6")
	d.contains(d.succeed(job+" --fit-terms 1 --dry-run"), "released to make room")
	if r := d.json(job + " --fit-terms 1 --out got"); r.Computed["evolve"] != 7 {
		t.Errorf("got %+v", r)
	}
	d.succeed(job + " --fit-terms 1 --out want --cache fresh")
	d.holds("got", d.tree("want"))
}
