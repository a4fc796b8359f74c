//go:build validate

package selftest

import "testing"

func TestValidateEveryTrialPasses(t *testing.T) { wantAllToPass(t, run(t, All()...), 37) }
