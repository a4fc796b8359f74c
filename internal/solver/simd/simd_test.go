package simd

import (
	"slices"
	"testing"
)

func TestEnvironmentCapsTheLevel(t *testing.T) {
	for _, level := range Supported() {
		t.Setenv(Env, level.String())
		if got := Active(); got != level || Check() != nil {
			t.Errorf("%s=%v gives %v, %v", Env, level, got, Check())
		}
	}
	t.Setenv(Env, "")
	if all := Supported(); Active() != all[len(all)-1] {
		t.Errorf("the default is %v, not the best of %v", Active(), all)
	}
	t.Setenv(Env, "sse")
	if Check() == nil {
		t.Error("an unknown level passed")
	}
}

// One setting may serve a cluster that has both kinds of processor.
func TestAnotherProcessorsLevelIsOnlyACap(t *testing.T) {
	for limit := Plain; limit <= AVX512; limit++ {
		t.Setenv(Env, limit.String())
		if got := Active(); got > limit || !slices.Contains(Supported(), got) || Check() != nil {
			t.Errorf("%s=%v gives %v, %v", Env, limit, got, Check())
		}
	}
}
