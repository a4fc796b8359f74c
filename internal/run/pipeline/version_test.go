package pipeline

import (
	"os"
	"regexp"
	"runtime/debug"
	"testing"
)

func TestEveryFileNamesTheSameRelease(t *testing.T) {
	named := regexp.MustCompile(`(?m)(?:^version(?::| =) "?|selfforce-)(\d+\.\d+\.\d+)`)
	for _, name := range []string{"CITATION.cff", "python/pyproject.toml", "README.md", "docs/install.md"} {
		text, err := os.ReadFile("../../../" + name)
		found := named.FindAllSubmatch(text, -1)
		if err != nil || found == nil {
			t.Errorf("%s names no release: %v", name, err)
		}
		for _, m := range found {
			if string(m[1]) != Version {
				t.Errorf("%s has %s, and the program %s", name, m[1], Version)
			}
		}
	}
}

func TestABuildIsKnownByItsCommit(t *testing.T) {
	checkout := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef0123"}, {Key: "vcs.modified", Value: "true"}}
	for _, c := range []struct {
		build debug.BuildInfo
		want  string
	}{
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "(devel)"}, Settings: checkout}, "+0123456789ab-dirty"},
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "v0.0.0-20260101120000-ba9876543210"}}, "+ba9876543210"},
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "v1.1.0"}}, ""},
		{debug.BuildInfo{Main: debug.Module{Path: "example.org/user"}, Settings: checkout}, ""},
	} {
		if got := commitOf(&c.build); got != c.want {
			t.Errorf("%v: got %q, want %q", c.build.Main, got, c.want)
		}
	}
}
