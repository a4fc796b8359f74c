// Package slurm submits job arrays and follows them, through Slurm's own commands.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Batch is a number of jobs that run one command, each with its own number, from 0, as the last argument.
type Batch struct {
	Count   int
	Command []string
	Dir     string   // an absolute path that the nodes share, for the script and the logs
	Options []string // for sbatch
}

// Job is how one job of a batch ended.
type Job struct {
	ID    string // as Slurm's commands take it
	State string // such as Completed, FAILED or TIMEOUT
	Log   string // the path of its output
}

// Two of a job's states. Slurm forgets a job some minutes after its end.
const (
	Completed = "COMPLETED"
	Forgotten = "FORGOTTEN"
)

// reserved are the options of sbatch that would undo those of this package.
var reserved = regexp.MustCompile(`^(--(array|wrap|wait|output|error|test-only|quiet)(=|$)|-[aoeWQ])`)

// Check says why a batch with these options cannot be submitted here, if it cannot.
func Check(options []string) error {
	if i := slices.IndexFunc(options, reserved.MatchString); i >= 0 {
		return fmt.Errorf("selfforce arranges the arrays, their logs and the waiting itself: drop %q from --sbatch", options[i])
	}
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return fmt.Errorf("%q is not an option of sbatch: write them as in --sbatch '--partition=short --time=30'", options[0])
	}
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("there is no %s on the PATH: run this on a cluster's login node, or use --shard with another scheduler", name)
		}
	}
	return nil
}

// An array is a submitted part of a batch: the jobs from first on.
type array struct {
	id      string
	cluster []string // the option that names its cluster, if it needs one
	first   int
	jobs    []Job
}

// Run submits a batch in arrays as large as the cluster allows, and waits for
// all its jobs. submitted hears of each array, and progress of how many jobs
// have ended. If ctx ends or anything fails, the jobs are cancelled.
func (b Batch) Run(ctx context.Context, submitted func(id string, jobs int), progress func(ended int)) (jobs []Job, err error) {
	size, err := maxArraySize(ctx)
	if err != nil {
		return nil, err
	}
	var arrays []*array
	defer func() {
		if err != nil {
			err = errors.Join(err, cancel(arrays))
		}
	}()
	jobs = make([]Job, b.Count)
	for first := 0; first < b.Count; first += size {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		a := &array{first: first, jobs: jobs[first:min(first+size, b.Count)]}
		if err := b.submit(a); err != nil {
			return nil, err
		}
		arrays = append(arrays, a)
		submitted(a.id, len(a.jobs))
	}
	return jobs, wait(ctx, arrays, progress)
}

var (
	arrayLimit = regexp.MustCompile(`(?i)(?:MaxArraySize|max_array_tasks)\s*=\s*([0-9]+)`)
	parsable   = regexp.MustCompile(`(?m)^([0-9]+)(?:;(\S+))?$`)
)

func maxArraySize(ctx context.Context) (int, error) {
	config, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	var limits []int
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		limit, _ := strconv.Atoi(match[1])
		limits = append(limits, limit)
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this cluster allows no job arrays (see MaxArraySize in 'scontrol show config'): submit jobs with --shard instead")
	}
	return slices.Min(limits), nil
}

// submit cannot be interrupted, since a job whose ID is not known cannot be cancelled.
func (b Batch) submit(a *array) error {
	// The command goes to the script as arguments, so no shell reads the user's paths.
	script := filepath.Join(b.Dir, "job.sh")
	if err := os.WriteFile(script, []byte("#!/bin/sh\nfirst=$1\nshift\nexec \"$@\" $((first + SLURM_ARRAY_TASK_ID))\n"), 0o777); err != nil {
		return err
	}
	logs := filepath.Join(strings.ReplaceAll(b.Dir, "%", "%%"), "%A_%a.log")
	out, err := call(context.Background(), "sbatch", slices.Concat([]string{"--job-name=selfforce"}, b.Options, []string{
		"--parsable", fmt.Sprintf("--array=0-%d", len(a.jobs)-1), "--output=" + logs, script, strconv.Itoa(a.first),
	}, b.Command)...)
	if err != nil {
		return fmt.Errorf("%w (check --sbatch; if there are too many jobs, raise --pack)", err)
	}
	match := parsable.FindStringSubmatch(out)
	if match == nil {
		return fmt.Errorf("sbatch printed %q in place of a job's ID", out)
	}
	if a.id = match[1]; match[2] != "" {
		a.cluster = []string{"--clusters=" + match[2]}
	}
	for i := range a.jobs {
		id := fmt.Sprintf("%s_%d", a.id, i)
		a.jobs[i] = Job{ID: id, Log: filepath.Join(b.Dir, id+".log")}
	}
	return nil
}

// ErrLeftRunning marks a failure to cancel jobs.
var ErrLeftRunning = errors.New("jobs may still be running")

func cancel(arrays []*array) (err error) {
	for _, a := range arrays {
		if _, failure := call(context.Background(), "scancel", append(slices.Clone(a.cluster), a.id)...); failure != nil && a.ended() < len(a.jobs) {
			err = errors.Join(err, fmt.Errorf("%w: run 'scancel %s' (%w)", ErrLeftRunning, a.id, failure))
		}
	}
	return err
}

// call runs one of Slurm's commands, and returns what it prints.
func call(ctx context.Context, name string, args ...string) (string, error) {
	ctx, stop := context.WithTimeout(ctx, 5*time.Minute)
	defer stop()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	// The user's own defaults for these two would hide jobs from them.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") })
	cmd.Stderr = &stderr
	shield(cmd)
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}
