package main

import (
	"bytes"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// versionVariable is what the program prints as its version. The linker ignores a name that does not exist.
const versionVariable = "github.com/selfforce/selfforce/internal/run/pipeline.Version"

// A build is the program for one platform, such as linux-amd64.
type build struct {
	platform string
	program  []byte
	licenses files // of the modules that are linked in
}

func (b build) windows() bool { return strings.HasPrefix(b.platform, "windows-") }

func (b build) programName() string {
	if b.windows() {
		return "selfforce.exe"
	}
	return "selfforce"
}

func compile(platform, version string) (build, error) {
	b := build{platform: platform}
	scratch, err := os.MkdirTemp("", "selfforce-pack-")
	if err != nil {
		return b, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	system, processor, _ := strings.Cut(platform, "-")
	env, program := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}, filepath.Join(scratch, b.programName())
	stamp := "-X " + versionVariable + "=" + withCommit(version)
	if _, err := goTool(env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w "+stamp, "-o", program, "./cmd/selfforce"); err != nil {
		return b, err
	}
	if b.program, err = os.ReadFile(program); err != nil {
		return b, err
	}
	b.licenses, err = licenses(env)
	return b, err
}

// withCommit adds the commit to a version, if this is a checkout.
func withCommit(version string) string {
	commit, err := exec.Command("git", "describe", "--always", "--dirty", "--exclude=*", "--abbrev=12").Output()
	if err != nil {
		return version
	}
	return version + "+" + string(bytes.TrimSpace(commit))
}

// licenses reads those of the modules that are linked in, each into a folder named for its module.
func licenses(env []string) (files, error) {
	list, err := goTool(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{.Root}}{{end}}", "./cmd/selfforce")
	if err != nil {
		return nil, err
	}
	found := files{}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name := strings.ToUpper(entry.Name()); !entry.IsDir() && (strings.HasPrefix(name, "LICEN") || strings.HasPrefix(name, "NOTICE") || name == "COPYING") {
				if found[path.Join(module, entry.Name())], err = os.ReadFile(filepath.Join(dir, entry.Name())); err != nil {
					return nil, err
				}
			}
		}
	}
	return found, nil
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return string(out), err
}
