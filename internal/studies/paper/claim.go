package paper

import (
	"fmt"

	"github.com/selfforce/selfforce/internal/pages/markup"
)

// Claim is a statement of the paper, beside what we find.
type Claim struct {
	Where, Paper, Ours string
	Test               string // what counts as agreement; empty if the paper gives nothing to test
	Agrees             bool
	Untested           bool // our step is too coarse to judge it
}

func tested(where, paper, ours, test string, agrees bool) Claim {
	return Claim{Where: where, Paper: paper, Ours: ours, Test: test, Agrees: agrees}
}

// atStep withholds the verdict on a claim that fails at a coarser step than the paper's.
func (c Claim) atStep(ours, theirs float64) Claim {
	if c.Differs() && ours > theirs {
		c.Untested = true
		c.Ours += fmt.Sprintf(" Our step is %.3g times the paper's, so only --full can judge this.", ours/theirs)
	}
	return c
}

// Differs reports whether the claim was tested and failed.
func (c Claim) Differs() bool { return c.Test != "" && !c.Agrees && !c.Untested }

// Verdict is the outcome in a word.
func (c Claim) Verdict() string {
	switch {
	case c.Differs():
		return "differs"
	case c.Agrees:
		return "agrees"
	case c.Untested:
		return "untested"
	}
	return "new"
}

// magnitude is a claim about an order of magnitude.
func magnitude(where, paper string, theirs, ours float64, more string) Claim {
	size := markup.Number(ours, 2)
	switch {
	case ours < theirs/10:
		size = "Less: " + size
	case ours > 10*theirs:
		size = "More: " + size
	}
	return tested(where, paper, size+more, "within a factor of 10", theirs/10 <= ours && ours <= 10*theirs)
}
