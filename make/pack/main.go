// Command pack builds the release archives for `make dist`, from the root of the repository.
// The same commit and Go version give the same bytes.
package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/flow/workers"
)

// shipped lists what goes beside the program.
var shipped = []string{
	"README.md", "LICENSE", "CITATION.cff", "docs/*.md", "docs/img/*",
	"examples/*.py", "examples/*.R", "examples/*.toml", "examples/orbits.csv", "examples/Makefile",
	"python/pyproject.toml", "python/selfforce/*.py", "python/selfforce/py.typed",
}

func main() {
	out := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()
	if err := release(*out, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func release(out string, platforms []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range platforms {
		name, data, err := pack(platform, out)
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), data, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		fmt.Println(filepath.Join(out, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

func pack(platform, scratch string) (name string, data []byte, err error) {
	system, processor, _ := strings.Cut(platform, "-")
	folder, program, ending := "selfforce-"+workers.Version+"-"+platform, "selfforce", ".tar.gz"
	if system == "windows" {
		program, ending = "selfforce.exe", ".zip"
	}
	env, built := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + processor}, filepath.Join(scratch, "building-"+program)
	defer func() { _ = os.Remove(built) }()
	stamp := "-X github.com/selfforce/selfforce/internal/engine.Version=" + version()
	if _, err := goTool(env, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w "+stamp, "-o", built, "./cmd/selfforce"); err != nil {
		return "", nil, err
	}
	files, err := licenses(env)
	if err != nil {
		return "", nil, err
	}
	files[program] = built
	for _, pattern := range shipped {
		matches, _ := fs.Glob(os.DirFS("."), pattern) // the patterns are well formed
		for _, match := range matches {
			files[match] = match
		}
	}

	var archive bytes.Buffer
	w := container.NewWriter(ending, &archive)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		content, errRead := os.ReadFile(files[name])
		mode := fs.FileMode(0o644)
		if name == program {
			mode = 0o755
		}
		err = cmp.Or(err, errRead, w.Add(container.Member{Name: path.Join(folder, name), Size: int64(len(content)), Mode: mode, Reader: bytes.NewReader(content)}))
	}
	err = cmp.Or(err, w.Close())
	return folder + ending, archive.Bytes(), err
}

// version adds the commit, if this is a checkout.
func version() string {
	commit, err := exec.Command("git", "describe", "--always", "--dirty", "--exclude=*", "--abbrev=12").Output()
	if err != nil {
		return workers.Version
	}
	return workers.Version + "+" + string(bytes.TrimSpace(commit))
}

// licenses finds those of the modules that are linked in, by their names in the archive.
func licenses(env []string) (map[string]string, error) {
	list, err := goTool(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{.Root}}{{end}}", "./cmd/selfforce")
	files := map[string]string{}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(list))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name := strings.ToUpper(entry.Name()); !entry.IsDir() && (strings.HasPrefix(name, "LICEN") || strings.HasPrefix(name, "NOTICE") || name == "COPYING") {
				files[path.Join("licenses", module, entry.Name())] = filepath.Join(dir, entry.Name())
			}
		}
	}
	return files, err
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return string(out), err
}
