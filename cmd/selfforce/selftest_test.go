package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/cmd/internal/selftest"
)

func TestSelftestFailsOnAWrongDigit(t *testing.T) {
	const right = "field,p,e,quantity,value,error,source,note\nscalar,50,0,F_t,5.36016621e-8,1e-16,arXiv:1003.1860,\n"
	const wrong = right + "scalar,50,0,F_t,5.36016651e-8,1e-16,a misprint,\nscalar,50,0,unknown,1,1,nobody,\n"
	t.Cleanup(func() { selftestTrials = selftest.All() })
	s := newStudio(t)

	selftestTrials = []selftest.Trial{selftest.Published(right)}
	if said := s.do("selftest"); !strings.Contains(said, "arXiv:1003.1860") || !strings.Contains(said, "1 of 1 checks passed") {
		t.Errorf("it says %s", said)
	}
	selftestTrials = []selftest.Trial{selftest.Published(wrong)}
	if status, said, complaint := s.try("selftest"); status != 1 || strings.Count(said, "FAILED") != 2 || !strings.Contains(complaint, "2 of 3") {
		t.Errorf("status %d: %s%s", status, said, complaint)
	}
	var got struct {
		Passed bool
		Checks []struct {
			Passed bool
			Value  *float64
		}
	}
	status, said, _ := s.try("selftest --json")
	if err := json.Unmarshal([]byte(said), &got); err != nil || status != 1 || got.Passed || len(got.Checks) != 3 ||
		!got.Checks[0].Passed || got.Checks[1].Passed || got.Checks[2].Value != nil {
		t.Errorf("status %d, error %v: %s", status, err, said)
	}
}
