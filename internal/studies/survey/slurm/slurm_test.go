package slurm

import (
	"fmt"
	"strings"
	"testing"
)

func TestJobsKeepTheirLastStateWhenSlurmForgetsThem(t *testing.T) {
	a := &array{jobs: make([]Job, 4)}
	for _, step := range [][2]string{
		{"CLUSTER: far\n0 COMPLETED\n1 RUNNING\n2 COMPLETING\n3 PENDING\n9 FAILED\n", "1 [{ COMPLETED } { RUNNING } { COMPLETING } { PENDING }]"},
		{"2 TIMEOUT\n3 REQUEUED\n", "3 [{ COMPLETED } { FORGOTTEN } { TIMEOUT } { REQUEUED }]"},
		{"", "4 [{ COMPLETED } { FORGOTTEN } { TIMEOUT } { FORGOTTEN }]"},
	} {
		if a.update(step[0]); fmt.Sprint(a.ended(), a.jobs) != step[1] {
			t.Errorf("after %q: %d of %v have ended", step[0], a.ended(), a.jobs)
		}
	}
}

func TestCheckNamesTheFault(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for option, want := range map[string]string{
		"--array=1-5": "drop", "-oout.log": "drop", "--wrap": "drop", "script.sh": "not an option", "--wait-all-nodes=1": "no sbatch on the PATH",
	} {
		if err := Check([]string{option}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", option, err)
		}
	}
}
