//go:build unix

package test

import (
	"os"
	"strings"
	"testing"
	"time"
)

// Stand-ins for Slurm's commands. Each notes its arguments and environment beside
// itself. sbatch runs the jobs before it returns, each after the line $NODE, and
// squeue lists how they ended, unless it finds a file of its own to run.
var standIns = map[string]string{
	"scontrol": `echo "MaxArraySize = 100"`,
	"scancel":  `echo "scancel: error: refused" >&2; exit 1`,
	"squeue":   `[ -e "$here/answer" ] && . "$here/answer"; cat "$here/states"`,
	"sbatch": `
for word; do
	case $word in
	*/job.sh) break ;;
	--array=0-*) last=${word#*=0-} ;;
	--output=*) logs=${word#*=} ;;
	--clusters=*) cluster=";${word#*=}" ;;
	esac
	shift
done
: >"$here/states"
i=0
while [ $i -le $last ]; do
	(export SLURM_ARRAY_TASK_ID=$i; eval "$NODE"; exec "$@") >"${logs%/*}/7_$i.log" 2>&1 && state=COMPLETED || state=FAILED
	echo "$i $state None|main" >>"$here/states"
	i=$((i + 1))
done
echo "7$cluster"`,
}

const withStandIns = " --executor slurm"

// newLoginNode returns a desk whose Slurm is the stand-ins, with more variables in its environment.
func newLoginNode(t *testing.T, env ...string) desk {
	d := newDesk(t)
	for name, script := range standIns {
		d.write("slurm/"+name, "#!/bin/sh\nhere=${0%/*}\necho \"$*\" >>\"$0.args\"\nenv >\"$0.env\"\n"+script+"\n")
	}
	d.env = append(append(d.env, "PATH="+d.path("slurm")+":"+os.Getenv("PATH")), env...)
	return d
}

func (d desk) with(env ...string) desk {
	d.env = append(d.env[:len(d.env):len(d.env)], env...)
	return d
}

func (d desk) awaitFile(name string) {
	d.Helper()
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(d.path(name)); err == nil {
			return
		}
	}
	d.Fatalf("%s did not appear", name)
}

func TestEveryMachineChoosesTheSameStep(t *testing.T) {
	const job = "survey -p 10 --method faraday"
	d := newLoginNode(t, "NODE=cp \"$(dirname \"$1\")\"/0.json parcel.json; exit 1")
	var steps []string
	for _, processor := range []string{"SELFFORCE_SIMD=plain", "SELFFORCE_SIMD="} {
		d.with(processor).fail(job+" --pack 100h"+withStandIns, 1, "ended as FAILED")
		_, step, _ := strings.Cut(d.read("parcel.json"), `"step":`)
		step, _, _ = strings.Cut(step, ",")
		steps = append(steps, step)
	}
	if steps[0] == "" || steps[0] != steps[1] {
		t.Errorf("the jobs were given the steps %q", steps)
	}
}

func TestOnlyTheMemoryOfTheMachineThatComputesCounts(t *testing.T) {
	const job, small = "survey -p 10 --method faraday --step 1/8 --lmax 3 --out results", "GOMEMLIMIT=10KiB"
	d := newLoginNode(t)
	d.with(small).fail(job, 2, "GB of memory")
	d.with(small).fail(strings.Replace(job, "survey", "run", 1)+" --dry-run", 2, "GB of memory")
	d.with("NODE=export "+small).fail(job+withStandIns, 1, "give more --mem", "GB of memory")
	if r := d.with(small).json(job + withStandIns); r.Finished != 1 || r.Jobs != 1 {
		t.Errorf("got %+v", r)
	}
	d.with(small).computesNothing(job) // as when shards are gathered
}

func TestJobsReleaseTheirOwnIntermediates(t *testing.T) {
	const job = "survey --speed 0.4 --impact 30 --field gravity --tol 0.1 --lmax 3 --times -5,5 --keep results"
	d := newLoginNode(t)
	d.write("slurm/answer", "find .selfforce -name '*.released' >released") // before the login node gathers
	if r := d.json(job + withStandIns); r.Finished != 1 || r.Jobs != 1 || d.read("released") == "" {
		t.Errorf("got %+v", r)
	}
	d.computesNothing(job)
	if r := d.json(job + " --cache divided --pack 1us" + withStandIns); r.Finished != 1 || r.Jobs != 3 {
		t.Errorf("divided into multipoles: %+v", r)
	}
}

func TestAJobIsHeldToItsResults(t *testing.T) {
	// The second job says that all went well, and does nothing.
	d := newLoginNode(t, "NODE=[ $SLURM_ARRAY_TASK_ID = 1 ] && exit 0")
	stdout, stderr := d.finish(d.command("survey -p 10,11 --until orbit --pack 1ms --file-wait 100ms --json"+withStandIns), 1)
	d.contains(stderr, "waiting up to 100ms", "job 7_1 ended as COMPLETED without its results in the store", "p=11 e=0: its job 7_1")
	if r := d.decode(stdout); r.Finished != 1 || r.FailedJobs != 1 || r.Computed["orbit"] != 1 {
		t.Errorf("got %+v", r)
	}

	// The same holds for one multipole of a divided orbit, which the login node must not make up for.
	const divided = "survey -p 12 --lmax 2 --pack 1us --file-wait 0" + quick
	d.fail(divided+withStandIns, 1, "job 7_1 ended as COMPLETED without", "3, of which 1 failed")
	if r := d.json("survey -p 12 --lmax 2" + quick); r.Computed["evolve"] != 1 || r.Cached["evolve"] != 2 {
		t.Errorf("afterwards: %+v", r)
	}
}

func TestJobsThatSlurmHasForgottenAreJudgedByTheirResults(t *testing.T) {
	d := newLoginNode(t)
	d.write("slurm/answer", "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1")
	if r := d.json("survey -p 12 --lmax 2 --pack 1us" + quick + withStandIns); r.Finished != 1 || r.Jobs != 4 || r.FailedJobs != 0 || r.Computed["orbit"] != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestResultsMayAppearLate(t *testing.T) {
	// The job's records come back only after the login node has said that it misses them.
	d := newLoginNode(t)
	d.write("slurm/answer", "mv .selfforce/recipes hidden; (until grep -q 'waiting up to' told; do sleep 0.05; done; mv hidden .selfforce/recipes) >/dev/null 2>&1 &\n:")
	told, err := os.Create(d.path("told"))
	d.check(err)
	defer func() { _ = told.Close() }()
	defer d.write("told", "waiting up to") // so that the stand-in ends in any case
	cmd := d.command("survey -p 10 --json" + quick + withStandIns)
	cmd.Stderr = told
	stdout, _ := d.finish(cmd, 0)
	if r := d.decode(stdout); r.Finished != 1 || r.FailedJobs != 0 || strings.Contains(d.read("told"), "computed p=10") {
		t.Errorf("got %+v after\n%s", r, d.read("told"))
	}
	d.contains(d.read("told"), "waiting up to")
}

func TestReservedOptionsDoNotReachSbatch(t *testing.T) {
	d := newLoginNode(t, "SBATCH_WAIT=1", "SBATCH_ERROR=x", "SBATCH_OUTPUT=x", "SBATCH_ARRAY_INX=1-9", "SBATCH_ACCOUNT=mine", "SBATCH_WAIT_ALL_NODES=1")
	for _, option := range []string{"--err=x", "-vW"} {
		d.fail("survey -p 10 --sbatch="+option+withStandIns, 2, "drop")
	}
	d.succeed("survey -p 10 --until orbit" + withStandIns)
	env := d.read("slurm/sbatch.env")
	if d.contains(env, "SBATCH_ACCOUNT=mine", "SBATCH_WAIT_ALL_NODES=1"); strings.Count(env, "SBATCH_") != 2 {
		t.Error("sbatch got a variable that stands for a reserved option")
	}
}

func TestAHeldJobOnAnotherClusterIsToldAndNamed(t *testing.T) {
	d := newLoginNode(t, "NODE=exit 0")
	d.write("slurm/answer", `
[ -e first ] || { : >first; echo 'slurm_load_jobs error: Socket timed out' >&2; exit 1; }
[ -e second ] && : >third
: >second; echo 'CLUSTER: far'; echo '0 PENDING JobHeldUser|main'; exit`)
	cmd := d.command("survey -p 10 --sbatch=--clusters=far" + withStandIns)
	d.check(cmd.Start())
	d.awaitFile("third")
	d.check(cmd.Process.Signal(os.Interrupt))
	_, stderr := d.finish(cmd, 1)
	d.contains(stderr, "array 7 on far", "Socket timed out", "JobHeldUser", "'scontrol --clusters=far release 7'", "run 'scancel --clusters=far 7'")
	for _, name := range []string{"scontrol", "squeue", "scancel"} {
		d.contains(d.read("slurm/"+name+".args"), "--clusters=far")
	}
}

func TestOnlySbatchChoosesAmongClusters(t *testing.T) {
	for _, clusters := range []string{"all", "ALL", "near,far"} {
		d := newLoginNode(t, "SLURM_CLUSTERS="+clusters)
		d.succeed("survey -p 10 --until orbit" + withStandIns)
		d.contains(d.read("slurm/sbatch.env"), "SLURM_CLUSTERS="+clusters)
		if others := d.read("slurm/scontrol.env") + d.read("slurm/squeue.env") + d.read("slurm/scontrol.args"); strings.Contains(others, "SLURM_CLUSTERS=") || strings.Contains(others, "--clusters="+clusters) {
			t.Errorf("scontrol or squeue was given the clusters %q", clusters)
		}
	}
}

func TestAClusterDividesTheFluxesOfAnOrbitIntoMultipoles(t *testing.T) {
	d := newLoginNode(t)
	const job = "survey --speed 0.2 --impact 100 --want fluxes --tol 1e-3"
	local := d.json(job + " --cache local --out want")
	r := d.json(job + withStandIns + " --pack 1ms --out got")
	d.holds("got", d.tree("want"))
	if r.Jobs < local.Computed["evolve"] || r.Computed["evolve"] != local.Computed["evolve"] || r.Computed["extract"] != 0 {
		d.Errorf("got %+v, and here %+v", r, local)
	}
}
