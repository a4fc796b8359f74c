package pipeline

import (
	"regexp"
	"runtime/debug"
	"strings"
)

// Version is the release, and after a plus sign the commit if that is known. `make dist` sets the whole of it.
var Version = "1.1.0"

func init() {
	if build, ok := debug.ReadBuildInfo(); ok && !strings.Contains(Version, "+") {
		Version += commitOf(build)
	}
}

var pseudoVersion = regexp.MustCompile(`\d{14}-([0-9a-f]{12})`)

// commitOf finds the commit where Go records it: among the settings of a build in
// a checkout, and in the module's version if `go install` fetched an untagged commit.
func commitOf(build *debug.BuildInfo) string {
	settings := map[string]string{}
	for _, s := range build.Settings {
		settings[s.Key] = s.Value
	}
	commit := settings["vcs.revision"]
	if m := pseudoVersion.FindStringSubmatch(build.Main.Version); m != nil {
		commit = m[1]
	}
	// A program that only imports this module has a commit of its own.
	if commit == "" || build.Main.Path != module {
		return ""
	}
	commit = "+" + commit[:min(12, len(commit))]
	if settings["vcs.modified"] == "true" {
		commit += "-dirty"
	}
	return commit
}
