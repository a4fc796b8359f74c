//go:build integration && linux

package test

import (
	"os"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

func TestIntegrationSlurm(t *testing.T) {
	cluster := startSlurm(t)
	const onSlurm = " --executor slurm"
	// Each case works in a folder whose name a shell, or sbatch, would take apart.
	scenario := func(name string, sabotage []string, run func(d desk)) {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.dir, d.env = d.path("it's 100%j $HOME"), cluster.env
			d.check(os.Mkdir(d.dir, 0o777))
			for _, file := range sabotage {
				cluster.write(file, "")
				t.Cleanup(func() { _ = os.Remove(cluster.path(file)) })
			}
			run(d)
		})
	}

	scenario("equals the local result", nil, func(d desk) {
		const job = "survey -p 9,10 -e 0,0.1" + quick
		local := d.json(job + " --cache local --out want")
		// So small a pack divides the eccentric orbits into multipoles, and needs several arrays.
		r := d.json(job+onSlurm+" --pack 30ms --out got", "--sbatch", "--comment='a, b' --time=5", "--sbatch=--job-name=mine")
		d.holds("got", d.tree("want"))
		d.holds(".selfforce", d.tree("local"))
		if r.Jobs <= 4 || r.FailedJobs != 0 || r.Computed["evolve"] != local.Computed["evolve"] {
			d.Errorf("got %+v", r)
		}
		if seen := strings.Count(d.ask("squeue", "-h", "-r", "-t", "all", "-o", "%j|%k|%l|%T"), "mine|a, b|5:00|COMPLETED"); seen != r.Jobs {
			d.Errorf("Slurm ran %d jobs with those options, want %d", seen, r.Jobs)
		}
		if r := d.json(job + onSlurm); r.Jobs != 0 {
			d.Errorf("a rerun submitted %d jobs", r.Jobs)
		}
		if r := d.json("survey -p 9:20:1" + quick + onSlurm); r.Jobs != 1 || r.Computed["orbit"] != 10 {
			d.Errorf("ten short orbits more: %+v", r)
		}
	})

	scenario("reports failed and timed-out jobs", []string{"fail-0", "hang-1"}, func(d desk) {
		const job = "survey -p 10 -e 0.1:0.3:0.1 --until orbit --pack 1ms" + quick + onSlurm
		cmd := d.command(job + " --json")
		d.check(cmd.Start())
		var hanging string
		d.await("the hanging job", func() bool {
			hanging = d.ask("squeue", "-h", "-t", "running", "-o", "%i")
			return strings.HasSuffix(hanging, "_1") && !strings.Contains(hanging, "\n")
		})
		d.finish(d.tool("scontrol", "update", "JobId="+hanging, "EndTime=now+2"), 0)
		stdout, stderr := d.finish(cmd, 1)
		d.contains(stderr, "ended as FAILED", hanging+" ended as TIMEOUT: give more --time", "2 of 3 orbits failed", ".log")
		if r := d.decode(stdout); r.Finished != 1 || r.FailedJobs != 2 || r.Computed["orbit"] != 1 {
			d.Errorf("got %+v", r)
		}
		d.check(os.Remove(cluster.path("fail-0")))
		d.check(os.Remove(cluster.path("hang-1")))
		if r := d.json(job); r.Jobs != 2 || r.Finished != 3 {
			d.Errorf("the rerun: %+v", r)
		}
	})

	scenario("cancels on Ctrl-C", []string{"hang-0"}, func(d desk) {
		d.succeed("survey -p 10 --out results" + quick)
		cmd := d.command("survey -p 10,11 --out results" + quick + onSlurm)
		d.check(cmd.Start())
		d.await("a running job", func() bool { return d.ask("squeue", "-h", "-o", "%T") == "RUNNING" })
		d.check(cmd.Process.Signal(os.Interrupt))
		_, stderr := d.finish(cmd, 1)
		d.contains(stderr, "cancelling", "interrupted")
		d.awaitEmptyQueue()
		if force := rows(d, "results", schemas.Force); len(force) != 1 {
			d.Errorf("the earlier results became %v", force)
		}
	})

	scenario("gives up on jobs that can never start", nil, func(d desk) {
		d.fail("survey -p 10 --sbatch=--time=61"+quick+onSlurm, 1, "can never start", "PartitionTimeLimit", "shorter --time")
		d.awaitEmptyQueue()
	})

	scenario("waits for a held job, and says why", nil, func(d desk) {
		told, err := os.Create(d.path("told"))
		d.check(err)
		cmd := d.with("SBATCH_WAIT=1").command("survey -p 10 --sbatch=--hold" + quick + onSlurm)
		cmd.Stderr = told
		d.check(cmd.Start())
		d.check(told.Close())
		d.await("the reason", func() bool { return strings.Contains(d.read("told"), "JobHeld") })
		_, release, _ := strings.Cut(d.read("told"), "only after 'scontrol ")
		release, _, _ = strings.Cut(release, "'")
		d.finish(d.tool("scontrol", strings.Fields(release)...), 0)
		d.finish(cmd, 0)
	})

	scenario("passes on refusals", nil, func(d desk) {
		d.fail("survey -p 10 --sbatch=--partition=absent"+onSlurm, 1, "sbatch failed", "invalid partition")
		d.fail("survey -p 10 --sbatch=--array=1-9"+onSlurm, 2, "drop")
	})
}
