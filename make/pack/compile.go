package main

import (
	"bytes"
	"debug/macho"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// versionVariable is what the program prints as its version. The linker ignores a name that does not exist.
const versionVariable = "github.com/selfforce/selfforce/internal/run/pipeline.Version"

// A build is the program for one platform, such as linux-amd64.
type build struct {
	platform string
	program  []byte
	licenses files // of the modules that are linked in
	macOS    int   // the oldest release that runs it, if it is for that system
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
	if processor == "arm64" {
		// Arrow's assembly for arm64 overwrites the caller's frame pointer. Package table stays clear of it, and this leaves it out.
		env = append(env, "GOFLAGS=-tags=noasm")
	}
	stamp := "-X " + versionVariable + "=" + withCommit(version)
	if _, err := goTool(env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w "+stamp, "-o", program, "./cmd/selfforce"); err != nil {
		return b, err
	}
	if b.program, err = os.ReadFile(program); err != nil {
		return b, err
	}
	if system == "darwin" {
		if b.macOS, err = oldestMacOS(b.program); err != nil {
			return b, err
		}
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

// oldestMacOS is the first major release of macOS that runs a program. The Go that linked it says so in its header.
func oldestMacOS(program []byte) (int, error) {
	const buildVersion = 0x32 // a load command: its kind, its size, the platform, and the oldest release
	file, err := macho.NewFile(bytes.NewReader(program))
	if err != nil {
		return 0, err
	}
	for _, load := range file.Loads {
		if raw := load.Raw(); len(raw) >= 16 && file.ByteOrder.Uint32(raw) == buildVersion {
			return int(file.ByteOrder.Uint32(raw[12:]) >> 16), nil
		}
	}
	return 0, errors.New("the program does not say which macOS it needs")
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return string(out), err
}
