package main

import (
	"os"
	"testing"
)

func TestOrbitsThatCannotBeComputedAreRefusedAtOnce(t *testing.T) {
	inScratch(t)
	for flags, want := range map[string]string{
		"--speed 0.2 --impact 20":                    "critical value 20.38",
		"--speed 0.2 --impact 0":                     "critical value 20.38",
		"--speed 0 --impact 21":                      "0 < v < 1",
		"--speed 1 --impact 21":                      "0 < v < 1",
		"--speed -0.2 --impact 21":                   "-0.2",
		"--speed 0.2 --impact NaN":                   "NaN",
		"--speed 0.2":                                "both --speed and --impact",
		"--impact 21":                                "both --speed and --impact",
		"--speed 0.2 --impact 21 -p 10":              "named twice",
		"--speed 0.2 --impact 21 -e 0":               "named twice",
		"--speed 0.2 --impact 21 --method faraday":   "only for bound orbits",
		"--speed 0.2 --impact 21 --method lorenz":    "only for bound orbits",
		"--speed 0.99 --impact 21":                   "v ≤ 0.95",
		"--speed 0.001 --impact 1e5":                 "0.01 ≤ v",
		"--speed 0.2 --impact 1e7":                   "b ≤ 1e+06",
		"-p 20 -e 1.2":                               "--speed and --impact",
		"-p 10 --field scalar --method faraday":      "only for the electric field",
		"-p 10 --field weak":                         "gravity",
		"--periastron 10":                            "both --periastron and --apastron",
		"--periastron 10 --apastron 8":               "below the periastron",
		"--periastron 4 --apastron 8":                "plunges",
		"--periastron 10 --apastron 1e6":             "e ≤ 0.999",
		"--periastron 5 --apastron 15 --energy 0.96": "named twice",
		"--energy 1 --angular-momentum 5":            "parabolic",
		"--energy 0.95 --angular-momentum 4":         "least energy",
		"--energy 1.1 --angular-momentum 4":          "captured",
		"-p 10 -e 0.1 --times 1,2 --samples 4":       "drop --samples",
		"-p 10 -e 0.1 --times 1,1e13":                "out of range",
		"-p 10 -e 0.1 --times 0:30000:1":             "give 1 to 20000",
		"-p 10 -e 0.1 --times @absent.txt":           "absent.txt",
	} {
		for _, command := range []string{"run", "report", "survey"} {
			_, stderr := invoke(t, 2, command+" "+flags)
			mentions(t, stderr, want)
		}
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("the refusals left %v", left)
	}
}

func TestAnOrbitHasTheSameKeysHoweverItIsNamed(t *testing.T) {
	inScratch(t)
	for first, second := range map[string]string{
		"-p 7.2 -e 0.5 --times -5,0,5": "--periastron 4.8 --apastron 14.4 --times -5:0:5 --times 5",
		"--speed 0.6 --impact 20":      "--energy 1.25 --angular-momentum 15",
	} {
		invoke(t, 0, "run --until orbit --tol 1e-2 "+first)
		for _, command := range []string{"run", "survey"} {
			stdout, _ := invoke(t, 0, command+" --until orbit --tol 1e-2 "+second)
			mentions(t, stdout, "computed  nothing")
		}
	}
}
