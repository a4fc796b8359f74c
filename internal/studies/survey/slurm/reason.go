package slurm

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// The reasons for which a job waits are those of Slurm's "Job Reason Codes".
var (
	// inLine are those of a queue that works as it should.
	inLine = []string{"", "None", "Priority", "Resources", "JobArrayTaskLimit", "Prolog", "Cleaning"}
	// impossible say that the job asks for what it can never have.
	impossible = regexp.MustCompile(`^(PartitionTimeLimit|PartitionConfig|BadConstraints|DependencyNeverSatisfied|MaxMemPerLimit|` +
		`(Account|QOS)NotAllowed|QOSMin.*|(QOS|Assoc)Max.*Per(Job|Node).*)$`)
	held = regexp.MustCompile(`(?i)held|hold`)
)

// waiting reports whether the job is neither at work nor at its end.
func (j Job) waiting() bool {
	return slices.Contains([]string{"PENDING", "SUSPENDED", "STOPPED", "REQUEUE_HOLD", "RESV_DEL_HOLD"}, j.State)
}

// why says what a waiting job waits for.
func (j Job) why() string {
	if j.State == "PENDING" {
		return j.reason
	}
	return strings.TrimSuffix(j.State+", "+j.reason, ", None")
}

// hopeless reports whether the job will never start. Slurm gives only one reason
// for a job that has several partitions, and another of them may yet take it.
func (j Job) hopeless() bool {
	return j.State == "PENDING" && impossible.MatchString(j.reason) && !strings.Contains(j.partitions, ",")
}

// advice says what the user can do about a reason for which jobs of the array wait.
func (a *array) advice(why string) string {
	switch {
	case strings.Contains(why, "TimeLimit") || strings.Contains(why, "WallDuration"):
		return "give a shorter --time or another --partition in --sbatch, and lower --pack to suit"
	case impossible.MatchString(why):
		return "change what --sbatch asks for"
	case held.MatchString(why):
		return fmt.Sprintf("they start only after '%s'", a.command("scontrol", "release"))
	}
	return fmt.Sprintf("'%s' tells more", a.command("scontrol", "show", "job"))
}
