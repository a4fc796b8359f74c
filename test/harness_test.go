// Package test runs the built program as its users do: surveys, archives, the store under faults, and the releases.
package test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/table"
)

var binDir string

func TestMain(m *testing.M) {
	var err error
	if binDir, err = os.MkdirTemp("", "selfforce-test-"); err != nil {
		panic(err)
	}
	status := m.Run()
	_ = os.RemoveAll(binDir)
	os.Exit(status)
}

// program builds the program, once.
var program = sync.OnceValue(func() string {
	// Looking at the sources tells `go test` that its cached verdict depends on them.
	for _, pattern := range []string{"go.*", "*.go", "*/*.go", "*/*/*.*", "*/*/*/*.*"} {
		paths, _ := fs.Glob(os.DirFS(".."), pattern)
		for _, path := range paths {
			if !strings.HasPrefix(path, ".") {
				_, _ = os.Stat(filepath.Join("..", path))
			}
		}
	}
	if out, err := exec.Command("go", "build", "-o", binDir, "../cmd/selfforce").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	return filepath.Join(binDir, "selfforce")
})

// A desk is a folder to work in.
type desk struct {
	testing.TB
	dir string
	env []string
}

func newDesk(t testing.TB) desk {
	return desk{t, t.TempDir(), []string{"SELFFORCE_CACHE=", "PATH=" + filepath.Dir(program()) + string(os.PathListSeparator) + os.Getenv("PATH")}}
}

func (d desk) check(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d desk) path(name string) string { return filepath.Join(d.dir, name) }

func (d desk) write(name, content string) {
	d.Helper()
	d.check(os.MkdirAll(filepath.Dir(d.path(name)), 0o777))
	d.check(os.WriteFile(d.path(name), []byte(content), 0o777))
}

func (d desk) read(name string) string {
	d.Helper()
	data, err := os.ReadFile(d.path(name))
	d.check(err)
	return string(data)
}

func (d desk) tool(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), d.env...)
	cmd.Stdout, cmd.Stderr = new(bytes.Buffer), new(bytes.Buffer)
	return cmd
}

// command is the program with the words of line, and then more, as arguments.
func (d desk) command(line string, more ...string) *exec.Cmd {
	return d.tool(program(), append(strings.Fields(line), more...)...)
}

// finish runs a command, or waits for it, and returns what it printed. It must end with that status.
func (d desk) finish(cmd *exec.Cmd, status int) (stdout, stderr string) {
	d.Helper()
	if cmd.Process == nil {
		d.check(cmd.Start())
	}
	err := cmd.Wait()
	stdout, stderr = fmt.Sprint(cmd.Stdout), fmt.Sprint(cmd.Stderr)
	if cmd.ProcessState.ExitCode() != status {
		d.Fatalf("%v: %v, want status %d\n%s%s", cmd, err, status, stdout, stderr)
	}
	return stdout, stderr
}

func (d desk) succeed(line string, more ...string) string {
	d.Helper()
	stdout, _ := d.finish(d.command(line, more...), 0)
	return stdout
}

// fail wants a status, and a message with all those parts.
func (d desk) fail(line string, status int, parts ...string) {
	d.Helper()
	stdout, stderr := d.finish(d.command(line), status)
	d.contains(stdout+stderr, parts...)
}

func (d desk) contains(text string, parts ...string) {
	d.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			d.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

// A record is what --json prints.
type record struct {
	Orbits, Skipped, Repeated, Finished, Unconverged, Jobs int

	FailedJobs       int `json:"failed_jobs"`
	Failed           []struct{ P, E float64 }
	Computed, Cached map[string]int
	Pending          []struct {
		P             float64
		Stage, Reason string
	}
}

func (d desk) decode(stdout string) (r record) {
	d.Helper()
	d.check(json.Unmarshal([]byte(stdout), &r))
	return r
}

func (d desk) json(line string, more ...string) record {
	d.Helper()
	return d.decode(d.succeed(line+" --json", more...))
}

// computesNothing runs a command, all of whose tasks must be cached.
func (d desk) computesNothing(line string) {
	d.Helper()
	if r := d.json(line); slices.Max(slices.Collect(maps.Values(r.Computed))) > 0 || r.Cached["analyze"] == 0 {
		d.Errorf("%s computed %v, and found %v", line, r.Computed, r.Cached)
	}
}

// tree returns the hash of every file below a folder.
func (d desk) tree(folder string) map[string]artifacts.Hash {
	d.Helper()
	files := map[string]artifacts.Hash{}
	err := fs.WalkDir(os.DirFS(d.path(folder)), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = artifacts.HashOf([]byte(d.read(filepath.Join(folder, name))))
		}
		return err
	})
	if !errors.Is(err, fs.ErrNotExist) {
		d.check(err)
	}
	return files
}

// holds wants a folder to have exactly those files.
func (d desk) holds(folder string, want map[string]artifacts.Hash) {
	d.Helper()
	got := d.tree(folder)
	for _, name := range slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(got)), maps.Keys(want))))) {
		if got[name] != want[name] {
			d.Fatalf("%s/%s has the hash %q, want %q", folder, name, got[name], want[name])
		}
	}
}

func rows[R any](d desk, folder string, of *table.Table[R]) []R {
	d.Helper()
	all, err := of.Decode([]byte(d.read(filepath.Join(folder, of.Name+".parquet"))))
	d.check(err)
	return all
}

// quick makes an orbit take milliseconds.
const quick = " --tol 1e-2 --samples 4"
