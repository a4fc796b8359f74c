package slurm

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func TestJobsKeepTheirLastStateWhenSlurmForgetsThem(t *testing.T) {
	a := &array{jobs: make([]Job, 4)}
	for _, step := range [][2]string{
		{"[0-1,3%2] PENDING None|main\n2 PENDING None|main\n", "0 PENDING PENDING PENDING PENDING"},
		{"CLUSTER: far\n0 COMPLETED\n1 RUNNING\n2 COMPLETING\n3 PENDING\n9 FAILED\n", "1 COMPLETED RUNNING COMPLETING PENDING"},
		{"2 TIMEOUT\n3 REQUEUED\n", "3 COMPLETED FORGOTTEN TIMEOUT REQUEUED"},
		{"", "4 COMPLETED FORGOTTEN TIMEOUT FORGOTTEN"},
	} {
		a.update(step[0])
		got := fmt.Sprint(a.count(Job.ended))
		for _, j := range a.jobs {
			got += " " + j.State
		}
		if got != step[1] {
			t.Errorf("after %q: %s", step[0], got)
		}
	}
}

func TestOptionsAreReadAsSbatchReadsThem(t *testing.T) {
	for want, lines := range map[string][]string{
		"drop": {
			"--array=1-5", "--arr 1-5", "-a1", "-oout.log", "-o x", "--out=x", "--err=x", "--e x", "-e x", "--wrap", "--wr=ls", "--wait", "--wai",
			"-W", "-vW", "-HsvWv", "-ve x", "-Q", "--qui", "--test", "--help", "-h", "--usage", "-V", "--vers", "-p short -W", "--hold --wait",
		},
		"not an option": {"script.sh", "--time=5 x", "-p a b", "-pa b", "-v x", "--hold x", "--exclusive user", "--requ x", "-k off", "-N1 : -N2", "--", "-", "--time 5 6"},
		"has no value":  {"--comment", "--part", "-p", "-vt", "--hold --mem"},
	} {
		for _, line := range lines {
			if _, err := ParseOptions(strings.Fields(line)); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v", line, err)
			}
		}
	}
	for line, want := range map[string]string{
		"--wait-all-nodes=1 --open-mode append --exclusive": "[--wait-all-nodes=1 --open-mode=append --exclusive] ",
		"-pWest -J -W -vH -koff --verb --qos=a":             "[-pWest -J -W -vH -koff --verb --qos=a] ",
		"--of-a-plugin x --switch-of-a-plugin -vM far":      "[--of-a-plugin=x --switch-of-a-plugin -vM far] far",
		"--clusters a,b --comment --wait":                   "[--clusters=a,b --comment=--wait] a,b",
	} {
		if o, err := ParseOptions(strings.Fields(line)); err != nil || fmt.Sprint(o.words, " ", o.clusters) != want {
			t.Errorf("%s: got %+v, %v", line, o, err)
		}
	}
}

func TestAMissingCommandIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if err := CheckCommands(); err == nil || !strings.Contains(err.Error(), "no sbatch on the PATH") {
		t.Errorf("got %v", err)
	}
}

func TestWhatHoldsJobsUpIsTold(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for squeue needs a shell")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	if err := os.WriteFile(filepath.Join(dir, "squeue"), []byte("#!/bin/sh\neval \"$ANSWER\"\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	// Each case is polled at these times, until it gives up.
	times := []time.Duration{0, longestHope, usualWait, reminder + usualWait, longestSilence}
	for answer, want := range map[string]struct {
		notice  string
		notices int
		givesUp time.Duration
	}{
		"echo '0-1 PENDING PartitionTimeLimit|a'":                           {"2 jobs waiting; Slurm's reason is PartitionTimeLimit: give a shorter --time", 1, longestHope},
		"echo '0-1 PENDING QOSMaxWallDurationPerJobLimit|a'":                {"shorter --time", 1, longestHope},
		"echo '0 COMPLETED None|a\n1 PENDING DependencyNeverSatisfied|a'":   {"DependencyNeverSatisfied", 1, longestHope},
		"echo '0-1 PENDING PartitionTimeLimit|a,b'":                         {"PartitionTimeLimit", 3, 0},
		"echo '0 RUNNING None|a\n1 PENDING BadConstraints|a'":               {"1 job waiting", 3, 0},
		"echo '0-1 PENDING JobHeldUser|a'":                                  {"'scontrol --clusters=far release 7'", 3, 0},
		"echo '0-1 PENDING launch failed requeued held|a'":                  {"launch failed requeued held: they start only after", 3, 0},
		"echo '0-1 PENDING ReqNodeNotAvail, Reserved for maintenance|a'":    {"Reserved for maintenance", 3, 0},
		"echo '0-1 PENDING QOSMaxJobsPerUserLimit|a'":                       {"QOSMaxJobsPerUserLimit", 3, 0},
		"echo '0-1 SUSPENDED None|a'":                                       {"SUSPENDED", 3, 0},
		"echo '0-1 PENDING Priority|a'":                                     {"Priority", 3, 0},
		"echo '0-1 RUNNING None|a'":                                         {"", 0, 0},
		"echo \"error: Unable to contact slurm controller $$\" >&2; exit 1": {"Unable to contact", 2, longestSilence},
		"echo 'squeue: error: no cluster far' >&2":                          {"no cluster far", 2, longestSilence},
	} {
		t.Setenv("ANSWER", answer)
		var notices []string
		var gaveUp time.Duration
		start := time.Now()
		w := newWatch([]*array{{id: "7", cluster: "far", jobs: make([]Job, 2)}}, func(notice string) { notices = append(notices, notice) }, start)
		for _, at := range times {
			if _, left, err := w.look(t.Context(), start.Add(at)); err != nil {
				gaveUp = at
				break
			} else if left == 0 {
				t.Errorf("%s: the jobs were taken for ended", answer)
			}
		}
		if len(notices) != want.notices || !strings.Contains(strings.Join(notices, "\n"), want.notice) || gaveUp != want.givesUp {
			t.Errorf("%s: gave up after %v, and told %q", answer, gaveUp, notices)
		}
	}
}
