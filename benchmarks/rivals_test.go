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

var eccentricities = flag.String("eccentricities", "0.1,0.8", "the `list` for BenchmarkEccentricity")

func needPybhpt(b *testing.B) {
	var peer struct{ Version string }
	out, err := exec.Command("python3", "peer.py", "scalar", "10", "0", "1e-2").CombinedOutput()
	if err != nil || json.Unmarshal(out, &peer) != nil {
		b.Skipf("this needs a python3 on the PATH that has the newest pybhpt ('pip install -U pybhpt'): %v\n%s", err, out)
	}
	fmt.Println("pybhpt:", peer.Version) // a line of the benchmarks' header, like "cpu:"
}

// A peerRun is what peer.py prints.
type peerRun struct {
	fluxes
	Seconds float64 `json:"seconds"`
}

// pybhpt finds the fluxes to 1e-8 on one core, for a list of p.
func pybhpt(b *testing.B, field, semilatus string, e float64) (theirs peerRun) {
	cmd := exec.Command("python3", "peer.py", field, semilatus, fmt.Sprint(e), "1e-8")
	var complaint strings.Builder
	cmd.Env, cmd.Stderr = append(cmd.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"), &complaint
	if out, err := cmd.Output(); err != nil || json.Unmarshal(out, &theirs) != nil {
		b.Fatalf("%v: %v\n%s%s", cmd, err, out, &complaint)
	}
	return theirs
}

// againstPybhpt compares processor times on one core, for the fluxes to 1e-8. Ours is of
// the whole process, and pybhpt's of its sums alone. Each keeps its best of three turns,
// unless pybhpt's turns take too long.
func (p program) againstPybhpt(field string, semilatus, e float64) map[string]float64 {
	const turns, patience = 3, 5 // seconds
	var ours measurement
	var theirs peerRun
	own, peer, spent := math.Inf(1), math.Inf(1), 0.0
	for range turns {
		ours = p.alone(fmt.Sprintf("--field %s -p %v -e %v --want fluxes", field, semilatus, e))
		if own = min(own, ours.processor); spent <= patience {
			theirs = pybhpt(p.b, field, fmt.Sprint(semilatus), e)
			peer, spent = min(peer, theirs.Seconds), spent+theirs.Seconds
		}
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

// BenchmarkCircles does so for a survey of 200 circles from p = 6.1 outwards, and gives the time of one.
func BenchmarkCircles(b *testing.B) {
	const circles = 200
	needPybhpt(b)
	p := build(b)
	var radii []string
	for i := range circles {
		radii = append(radii, fmt.Sprint(float64(61+i)/10))
	}
	list := strings.Join(radii, ",")
	for _, field := range peerFields {
		once(b, field, func() map[string]float64 {
			own, peer := math.Inf(1), math.Inf(1)
			for range 3 {
				own = min(own, p.survey(b.TempDir(), "--jobs 1 --field "+field+" -p "+list, circles, "GOMAXPROCS=1").processor)
				peer = min(peer, pybhpt(b, field, list, 0).Seconds)
			}
			return map[string]float64{"cpu-ms": 1e3 * own / circles, "pybhpt-cpu-ms": 1e3 * peer / circles, "x-pybhpt": peer / own}
		})
	}
}
