package main

import (
	"cmp"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/google/shlex"
	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/studies/survey"
	"github.com/selfforce/selfforce/internal/studies/survey/slurm"
)

const (
	defaultPack = "5m"
	// NFS may take a file for absent for 60 seconds after it was written elsewhere.
	defaultFileWait = "70s"
)

// clusterFlags spread a survey over machines.
func clusterFlags() []cli.Flag {
	return []cli.Flag{
		textFlag("executor", "`WHERE` to compute: local or slurm", "local"),
		&cli.GenericFlag{Name: "sbatch", Usage: "pass `OPTIONS` to sbatch, as in '--partition=short --time=30'; may be repeated", Value: new(words)},
		textFlag("pack", "give each job about `TIME` of work for one core, as 90s, 10m or 2h", defaultPack),
		textFlag("file-wait", "wait up to `TIME` for a shared file system to show the results of ended jobs", defaultFileWait),
		textFlag("shard", "compute only share `I/N` of the orbits, for 1 ≤ I ≤ N", ""),
	}
}

// words collects the values of a repeated flag, split as a shell would but with nothing expanded.
type words []string

func (w *words) String() string { return strings.Join(*w, " ") }

func (w *words) Set(text string) error {
	more, err := shlex.Split(text)
	*w = append(*w, more...)
	return err
}

// cluster reads clusterFlags. It is nil for a local survey.
func (f *flagReader) cluster() *survey.Cluster {
	switch f.String("executor") {
	case "slurm":
	case "local":
		return nil
	case "":
		if f.IsSet("sbatch") || f.IsSet("pack") || f.IsSet("file-wait") {
			f.err = cmp.Or(f.err, refusal.Errorf("--sbatch, --pack and --file-wait are for a cluster: add --executor slurm, or --executor local to compute here all the same"))
		}
		return nil
	default:
		f.fail("executor", "is unknown: use local or slurm, or --shard with another scheduler")
		return nil
	}
	pack, fileWait := f.duration("pack", defaultPack, 1), f.duration("file-wait", defaultFileWait, 0)
	options, err := slurm.ParseOptions(*f.Generic("sbatch").(*words))
	if err := cmp.Or(err, slurm.CheckCommands()); err != nil {
		f.err = cmp.Or(f.err, refusal.Errorf("%v", err))
	}
	return &survey.Cluster{Worker: f.worker(), Options: options, Pack: pack, FileWait: fileWait}
}

func (f *flagReader) duration(name, byDefault string, least time.Duration) time.Duration {
	d, err := time.ParseDuration(cmp.Or(f.String(name), byDefault))
	if err != nil || d < least {
		f.fail(name, "is not a time: write it as 90s, 10m or 2h")
	}
	return d
}

// shard returns the share of the orbits that --shard names.
func (f *flagReader) shard(orbits []selfforce.Orbit) []selfforce.Orbit {
	if !f.IsSet("shard") {
		return orbits
	}
	first, second, _ := strings.Cut(f.String("shard"), "/")
	i, errI := strconv.Atoi(first)
	n, errN := strconv.Atoi(second)
	if errI != nil || errN != nil || i < 1 || i > n || n > orbitlist.MaxOrbits {
		f.fail("shard", "is not a share: write I/N with 1 ≤ I ≤ N ≤ %d, as in 1/4", orbitlist.MaxOrbits)
		return nil
	}
	return survey.Shard(orbits, i, n)
}

// workCommand is what a cluster's job runs. It is for no one else.
func workCommand() *cli.Command {
	return &cli.Command{Name: "work", Hidden: true, ArgsUsage: "BATCH_DIR N", Flags: machineFlags(), Action: work}
}

// worker returns the command line of a job, up to its store and arguments.
func (f *flagReader) worker() []string {
	program, err := os.Executable()
	f.err = cmp.Or(f.err, err)
	if jobs := f.options().Jobs; jobs > 0 {
		return []string{program, "work", "--jobs", strconv.Itoa(jobs)}
	}
	return []string{program, "work"}
}

func work(c *cli.Context) error {
	// Not every cluster confines a job to the cores that it was given.
	if cores := os.Getenv("SLURM_CPUS_ON_NODE"); cores != "" && !c.IsSet("jobs") {
		if err := c.Set("jobs", cores); err != nil {
			return err
		}
	}
	runner, err := openRunner(c, 2)
	if err != nil {
		return err
	}
	n, err := strconv.Atoi(c.Args().Get(1))
	if err != nil {
		return refusal.Errorf("%v", err)
	}
	return survey.Work(c.Context, runner, c.Args().First(), n)
}
