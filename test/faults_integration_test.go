//go:build integration && linux

package test

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestIntegrationFiftyKills(t *testing.T) { killAndRerun(t, "survey -p 10 -e 0,0.1"+quick, 50) }

// It mounts a small disk of its own, so it needs root.
func TestIntegrationFullAndReadOnlyDisks(t *testing.T) {
	d := newDesk(t)
	disk := d.path("disk")
	d.check(os.Mkdir(disk, 0o777))
	d.check(syscall.Mount("tmpfs", disk, "tmpfs", 0, "size=4m"))
	t.Cleanup(func() { d.check(syscall.Unmount(disk, 0)) })
	const earlier = "survey -p 10 --cache disk/store --out disk/results" + quick
	d.succeed(earlier)
	d.succeed("archive disk/results --cache disk/store -o a.zip")
	want := d.tree("disk/results")
	attempt := func(cause string) {
		for _, job := range []string{"survey -p 10,11", "run -p 11"} {
			d.fail(job+" --cache disk/store --out fine"+quick, 1, "cannot write to the store", cause)
			d.fail(job+" --cache roomy --out disk/results"+quick, 1, "cannot write the results", cause)
		}
		d.fail("import a.zip --cache disk/other", 1, "cannot write to the store", cause)
		d.holds("disk/results", want)
		d.holds("fine", nil)
		d.succeed("cache verify --cache disk/store")
		d.computesNothing("survey -p 10 --cache disk/store" + quick)
	}

	if os.WriteFile(d.path("disk/ballast"), []byte(strings.Repeat("x", 4<<20)), 0o666) == nil {
		t.Fatal("the disk is not full")
	}
	attempt("no space left")
	d.succeed("cache gc --intermediates --cache disk/store") // making room must need none
	d.check(os.Remove(d.path("disk/ballast")))

	d.check(syscall.Mount("", disk, "", syscall.MS_REMOUNT|syscall.MS_RDONLY, ""))
	attempt("read-only")
}
