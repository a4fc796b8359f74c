package plan

import (
	"strings"
	"testing"
)

func TestFlags(t *testing.T) {
	zero := 0.0
	for want, r := range map[string]Request{
		"-p 10 -e 0": {P: 10, Method: Lightcone, Advanced: Reflect},
		"-p 7.2 -e 0.5 --method lorenz --step 1/96 --refine --advanced evolve --slice 0": {
			P: 7.2, Ecc: 0.5, Method: Lorenz, Step: 1.0 / 96, Refine: true, Advanced: Evolve, Slice: &zero,
		},
		"-p 10 -e 0 --method faraday --step 0.03": {P: 10, Method: Faraday, Step: 0.03},
	} {
		if got := strings.Join(r.Flags(), " "); got != want {
			t.Errorf("flags %q, want %q", got, want)
		}
	}
}
