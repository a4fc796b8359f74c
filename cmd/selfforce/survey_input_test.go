package main

import (
	"errors"
	"os"
	"strings"
	"testing"
)

func TestASurveySaysOnceWhatItIgnored(t *testing.T) {
	inScratch(t)
	if err := errors.Join(
		os.WriteFile("orbits.csv", []byte("a,p,e,flux,tol,remark\n0,10,0,1,1,x\n0,11,0,1,1,y\n"), 0o666),
		os.WriteFile("s.toml", []byte("orbits = 'orbits.csv'\nmethod = 'LIGHTCONE'\nspin = 0\n"), 0o666),
		os.WriteFile("slip.toml", []byte("p = 10\ntolerance = 1e-3\n"), 0o666),
	); err != nil {
		t.Fatal(err)
	}
	stdout, stderr := invoke(t, 0, "survey s.toml --grid Chi --dry-run")
	mentions(t, stdout, "2 of 2 orbits")
	if mentions(t, stderr, "ignored: flux, remark\n", "--tol sets it"); strings.Count(stderr, "\n") != 2 {
		t.Errorf("it said:\n%s", stderr)
	}
	_, stderr = invoke(t, 2, "survey slip.toml")
	mentions(t, stderr, "did you mean 'tol'?")
}
