package slurm

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// What sbatch(1) says of its options. An option in none of these lists, from a
// later version or a site's plugin, is passed on for sbatch to judge.
var (
	// reserved would undo the options of this package, or keep sbatch from printing a job's ID and returning.
	reserved = strings.Fields("array error help output quiet test-only usage version wait wrap")
	// bare take no value, or only one after "=".
	bare = strings.Fields(`contiguous exclusive get-user-env hold ignore-pbs nice no-kill no-requeue overcommit
		oversubscribe parsable propagate reboot requeue spread-job use-min-nodes verbose`)
	// valued need a value.
	valued = strings.Fields(`account acctg-freq batch bb bbf begin chdir cluster-constraint clusters comment constraint
		container core-spec cores-per-socket cpu-freq cpus-per-gpu cpus-per-task deadline delay-boot dependency
		distribution exclude export export-file extra-node-info gid gpu-bind gpu-freq gpus gpus-per-node
		gpus-per-socket gpus-per-task gres gres-flags hint input job-name kill-on-invalid-dep licenses mail-type
		mail-user mcs-label mem mem-bind mem-per-cpu mem-per-gpu mincpus network nodefile nodelist nodes ntasks
		ntasks-per-core ntasks-per-gpu ntasks-per-node ntasks-per-socket open-mode partition power prefer priority
		profile qos reservation signal sockets-per-node switches thread-spec threads-per-core time time-min tmp
		uid wait-all-nodes wckey`)
)

// The same for options of one letter. Any other takes a value, and -k takes one only within its word.
const (
	reservedLetters = "aehoQVW"
	bareLetters     = "HOsv"
)

// Options are the user's options for sbatch.
type Options struct {
	words    []string
	clusters string // the value of --clusters, which may be a list
}

// ParseOptions reads words as sbatch would, with its abbreviations and bundled
// letters. It refuses the reserved options, and any word that sbatch would take
// for the name of the script.
func ParseOptions(words []string) (Options, error) {
	var o Options
	for len(words) > 0 {
		word, read := words[0], o.short
		switch {
		case strings.Trim(word, "-") == "" || word[0] != '-':
			return o, fmt.Errorf("%q is not an option of sbatch: write them as in --sbatch '--partition=short --time=30'", word)
		case word[1] == '-':
			read = o.long
		}
		used, err := read(words)
		if err != nil {
			return o, err
		}
		words = words[used:]
	}
	return o, nil
}

// long reads the option --name that begins words, and returns how many words it took.
func (o *Options) long(words []string) (used int, err error) {
	word := words[0]
	name, value, joined := strings.Cut(word[2:], "=")
	among := func(names []string) bool {
		return slices.ContainsFunc(names, func(full string) bool { return strings.HasPrefix(full, name) })
	}
	more := len(words) > 1
	switch used = 1; {
	case among(reserved):
		return 0, errReserved(word)
	case joined || among(bare):
	case among(valued) && !more:
		return 0, errNoValue(word)
	case among(valued) || more && !strings.HasPrefix(words[1], "-"):
		// Joined to an option that takes no value, a stray word is refused by sbatch, and not run as the script.
		used, value = 2, words[1]
		word += "=" + value
	}
	if name == "clusters" || name == "cluster" {
		o.clusters = value
	}
	o.words = append(o.words, word)
	return used, nil
}

// short is long for a word of letters, such as -vH or -pshort.
func (o *Options) short(words []string) (used int, err error) {
	used = 1
	switch rest := strings.TrimLeft(words[0][1:], bareLetters); {
	case rest == "" || rest[0] == 'k':
	case strings.Contains(reservedLetters, rest[:1]):
		return 0, errReserved(words[0])
	case len(rest) == 1 && len(words) == 1:
		return 0, errNoValue(words[0])
	default:
		value := rest[1:]
		if value == "" {
			used, value = 2, words[1]
		}
		if rest[0] == 'M' {
			o.clusters = value
		}
	}
	o.words = append(o.words, words[:used]...)
	return used, nil
}

func errReserved(word string) error {
	return fmt.Errorf("selfforce arranges the arrays, their logs and the waiting itself: drop %q from --sbatch", word)
}

func errNoValue(word string) error {
	return fmt.Errorf("%q in --sbatch has no value: write options as in --sbatch '--partition=short --time=30'", word)
}

// namedClusters lists the clusters to which sbatch may send the jobs, if the options or the environment name any.
func (o Options) namedClusters() []string {
	for _, list := range []string{o.clusters, os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS")} {
		if strings.EqualFold(list, "all") {
			return nil
		} else if list != "" {
			return strings.Split(list, ",")
		}
	}
	return nil
}
