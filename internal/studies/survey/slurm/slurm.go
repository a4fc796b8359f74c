// Package slurm submits job arrays and follows them, through Slurm's own commands.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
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
	Dir     string // an absolute path that the nodes share, for the script and the logs
	Options Options
}

// Job is how one job of a batch ended.
type Job struct {
	ID    string // as Slurm's commands take it
	State string // such as Completed, FAILED or TIMEOUT
	Log   string // the path of its output

	reason, partitions string // while it waits
}

// MayHaveSucceeded reports whether Slurm knows of nothing that went wrong with an ended job.
func (j Job) MayHaveSucceeded() bool { return j.State == Completed || j.State == Forgotten }

// Two of a job's states. Slurm forgets a job some minutes after its end.
const (
	Completed = "COMPLETED"
	Forgotten = "FORGOTTEN"
)

// An array is a submitted part of a batch: the jobs from first on.
type array struct {
	id      string
	cluster string // empty for the login node's own
	first   int
	jobs    []Job
	silent  time.Time // since when squeue has failed; zero if it answers
}

func (a *array) String() string {
	if a.cluster == "" {
		return a.id
	}
	return a.id + " on " + a.cluster
}

// withCluster directs the arguments of one of Slurm's commands to the array's cluster.
func (a *array) withCluster(args ...string) []string { return onCluster(a.cluster, args...) }

func onCluster(cluster string, args ...string) []string {
	if cluster == "" {
		return args
	}
	return append([]string{"--clusters=" + cluster}, args...)
}

// command is a command line about the array, for the user to run.
func (a *array) command(name string, args ...string) string {
	return name + " " + strings.Join(a.withCluster(append(args, a.id)...), " ")
}

// Run submits a batch in arrays as large as the cluster allows, and waits for
// all its jobs. notify hears of each array and of what holds it up, and progress
// of how many jobs have ended. If ctx ends or anything fails, the jobs are cancelled.
func (b Batch) Run(ctx context.Context, notify func(notice string), progress func(ended int)) (jobs []Job, err error) {
	size, err := maxArraySize(ctx, b.Options.namedClusters())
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
		if err := b.submit(a, notify); err != nil {
			return nil, err
		}
		arrays = append(arrays, a)
		notify(fmt.Sprintf("submitted the array %v, of %s", a, jobCount(len(a.jobs))))
	}
	return jobs, newWatch(arrays, notify, time.Now()).wait(ctx, progress)
}

var (
	arrayLimit = regexp.MustCompile(`(?i)(?:MaxArraySize|max_array_tasks)\s*=\s*([0-9]+)`)
	parsable   = regexp.MustCompile(`(?m)^([0-9]+)(?:;(\S+))?$`)
)

// maxArraySize is the least of the limits of the clusters, or else that of the login node's own.
func maxArraySize(ctx context.Context, clusters []string) (int, error) {
	if clusters == nil {
		clusters = []string{""}
	}
	var limits []int
	for _, cluster := range clusters {
		config, _, err := call(ctx, "scontrol", onCluster(cluster, "show", "config")...)
		if err != nil && (len(clusters) == 1 || ctx.Err() != nil) { // sbatch passes over one that is down
			return 0, err
		}
		for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
			limit, _ := strconv.Atoi(match[1])
			limits = append(limits, limit)
		}
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this cluster allows no job arrays (see MaxArraySize in 'scontrol show config'): submit jobs with --shard instead")
	}
	return slices.Min(limits), nil
}

// submit cannot be interrupted, since a job whose ID is not known cannot be cancelled.
func (b Batch) submit(a *array, notify func(string)) error {
	// The command goes to the script as arguments, so no shell reads the user's paths.
	script := filepath.Join(b.Dir, "job.sh")
	if err := os.WriteFile(script, []byte("#!/bin/sh\nfirst=$1\nshift\nexec \"$@\" $((first + SLURM_ARRAY_TASK_ID))\n"), 0o777); err != nil {
		return err
	}
	logs := filepath.Join(strings.ReplaceAll(b.Dir, "%", "%%"), "%A_%a.log")
	out, complaints, err := call(context.Background(), "sbatch", slices.Concat([]string{"--job-name=selfforce"}, b.Options.words, []string{
		"--parsable", fmt.Sprintf("--array=0-%d", len(a.jobs)-1), "--output=" + logs, script, strconv.Itoa(a.first),
	}, b.Command)...)
	if err != nil {
		return fmt.Errorf("%w (check --sbatch; if there are too many jobs, raise --pack)", err)
	}
	if complaints != "" {
		notify(complaints)
	}
	match := parsable.FindStringSubmatch(out)
	if match == nil {
		return fmt.Errorf("sbatch printed %q in place of a job's ID", out)
	}
	a.id, a.cluster = match[1], match[2]
	if named := b.Options.namedClusters(); a.cluster == "" && len(named) == 1 {
		a.cluster = named[0]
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
		if _, _, failure := call(context.Background(), "scancel", a.withCluster(a.id)...); failure != nil && a.count(Job.ended) < len(a.jobs) {
			err = errors.Join(err, fmt.Errorf("%w: run '%s' (%w)", ErrLeftRunning, a.command("scancel"), failure))
		}
	}
	return err
}
