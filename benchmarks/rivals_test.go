//go:build unix

package benchmarks

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"
)

var eccentricities = flag.String("eccentricities", "0,0.1,0.3,0.5,0.7,0.8", "the `list` for BenchmarkEccentricity")

func needPybhpt(b *testing.B) {
	var peer struct{ Version string }
	out, err := exec.Command("python3", "peer.py", "scalar", "10", "0", "1e-2").CombinedOutput()
	if err != nil || json.Unmarshal(out, &peer) != nil {
		b.Skipf("this needs a python3 on the PATH that has the newest pybhpt ('pip install -U pybhpt'): %v\n%s", err, out)
	}
	fmt.Println("pybhpt:", peer.Version) // a line of the benchmarks' header, like "cpu:"
}

// againstPybhpt compares processor times on one core, at a tolerance of 1e-8. Ours is of
// the whole run, and pybhpt's of its fluxes alone. Each keeps its best of three turns,
// unless pybhpt's turns take too long.
func (p program) againstPybhpt(field string, semilatus, e float64) map[string]float64 {
	const turns, patience = 3, 5 // seconds
	var ours measurement
	var theirs struct {
		fluxes
		Seconds float64 `json:"seconds"`
	}
	own, peer, spent := math.Inf(1), math.Inf(1), 0.0
	for range turns {
		ours = p.alone(fmt.Sprintf("--field %s -p %v -e %v", field, semilatus, e))
		if own = min(own, ours.processor); spent > patience {
			continue
		}
		cmd := exec.Command("python3", "peer.py", field, fmt.Sprint(semilatus), fmt.Sprint(e), "1e-8")
		var complaint strings.Builder
		cmd.Env, cmd.Stderr = append(cmd.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"), &complaint
		out, err := cmd.Output()
		if err != nil || json.Unmarshal(out, &theirs) != nil {
			p.b.Fatalf("%v: %v\n%s%s", cmd, err, out, &complaint)
		}
		peer, spent = min(peer, theirs.Seconds), spent+theirs.Seconds
	}
	gap := max(math.Abs((theirs.EInfinity+theirs.EHorizon)/(ours.EInfinity+ours.EHorizon)-1),
		math.Abs((theirs.JInfinity+theirs.JHorizon)/(ours.JInfinity+ours.JHorizon)-1))
	if !(gap <= 2e-8) {
		p.b.Errorf("%s, e = %v: the total fluxes differ by %.2g, more than the two tolerances", field, e, gap)
	}
	return map[string]float64{"cpu-s": own, "pybhpt-cpu-s": peer, "x-pybhpt": peer / own, "gap/1e-9": gap * 1e9}
}

var peerFields = []string{"scalar", "gravity"}

// BenchmarkPybhpt compares the two on (7.2, 0.5).
func BenchmarkPybhpt(b *testing.B) {
	needPybhpt(b)
	p := build(b)
	for _, field := range peerFields {
		once(b, field, func() map[string]float64 { return p.againstPybhpt(field, 7.2, 0.5) })
	}
}

// BenchmarkEccentricity does so at p = 8, where orbits are stable up to e = 1.
func BenchmarkEccentricity(b *testing.B) {
	var list []float64
	if err := json.Unmarshal([]byte("["+*eccentricities+"]"), &list); err != nil {
		b.Fatalf("-eccentricities %q is not a list of numbers", *eccentricities)
	}
	needPybhpt(b)
	p := build(b)
	for _, field := range peerFields {
		for _, e := range list {
			once(b, fmt.Sprint(field, ",e=", e), func() map[string]float64 { return p.againstPybhpt(field, 8, e) })
		}
	}
}
