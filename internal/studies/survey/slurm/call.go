package slurm

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// CheckCommands says which of Slurm's commands is missing, if one is.
func CheckCommands() error {
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("there is no %s on the PATH: run this on a cluster's login node, or use --shard with another scheduler", name)
		}
	}
	return nil
}

// withheld begins the variables that Slurm's commands, and so the jobs, do not get.
var withheld = []string{
	// The user's own defaults for these commands would hide jobs from them.
	"SQUEUE_", "SCANCEL_", "SCONTROL_",
	// These stand for reserved options.
	"SBATCH_ARRAY_INX=", "SBATCH_ERROR=", "SBATCH_OUTPUT=", "SBATCH_WAIT=",
	// These describe the login node. A job goes by what Slurm gives it.
	"GOMEMLIMIT=", "GOMAXPROCS=", "SLURM_MEM_PER_",
}

// withholds reports whether a command does not get a variable. Only sbatch may choose among
// clusters. The others are told which one took the jobs, and scontrol refuses a list of them.
func withholds(command, variable string) bool {
	starts := func(start string) bool { return strings.HasPrefix(variable, start) }
	return slices.ContainsFunc(withheld, starts) || command != "sbatch" && starts("SLURM_CLUSTERS=")
}

// call runs one of Slurm's commands, and returns what it prints, and its complaints.
func call(ctx context.Context, name string, args ...string) (out, complaints string, err error) {
	ctx, stop := context.WithTimeout(ctx, 5*time.Minute)
	defer stop()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return withholds(name, v) })
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, time.Second
	shield(cmd)
	err = cmd.Run()
	if complaints = strings.TrimSpace(stderr.String()); err != nil && (cmd.ProcessState == nil || !cmd.ProcessState.Success()) {
		return "", complaints, fmt.Errorf("%s failed (%w): %s", name, err, complaints)
	}
	return stdout.String(), complaints, nil
}
