// Command pack builds the release archives and the Python wheels for `make dist`, from the root
// of the repository. The same commit and Go version give the same bytes.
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
	"path/filepath"
	"slices"

	"github.com/selfforce/selfforce/internal/files/container"
)

func main() {
	out := flag.String("o", "dist", "the folder for the archives and wheels")
	flag.Parse()
	if err := release(os.DirFS("."), *out, flag.Args(), compile); err != nil {
		log.Fatal(err)
	}
}

// files holds contents by name.
type files map[string][]byte

// A bundle is an archive or a wheel. Of its files, only the program is executable.
type bundle struct {
	name, program string
	files         files
}

func release(tree fs.FS, out string, platforms []string, compile func(platform, version string) (build, error)) error {
	project, err := readProject(tree)
	if err = cmp.Or(err, os.MkdirAll(out, 0o777)); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range platforms {
		built, err := compile(platform, project.Version)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		bundles, err := pack(tree, project, built)
		if err != nil {
			return err
		}
		for _, b := range bundles {
			data, err := b.encode()
			if err = cmp.Or(err, os.WriteFile(filepath.Join(out, b.name), data, 0o666)); err != nil {
				return err
			}
			fmt.Println(filepath.Join(out, b.name))
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), b.name)
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// pack returns a build's archive, and its wheel if the platform has wheel tags.
func pack(tree fs.FS, project project, built build) ([]bundle, error) {
	a, err := archive(tree, project.Version, built)
	if err != nil || wheelTags[built.platform] == nil {
		return []bundle{a}, err
	}
	w, err := wheel(tree, project, built)
	return []bundle{a, w}, err
}

func (b bundle) encode() ([]byte, error) {
	var data bytes.Buffer
	w := container.NewWriter(b.name, &data)
	if filepath.Ext(b.name) == ".whl" {
		w = container.NewSizedZipWriter(&data)
	}
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		content, mode := b.files[name], fs.FileMode(0o644)
		if name == b.program {
			mode = 0o755
		}
		if err := w.Add(container.Member{Name: name, Size: int64(len(content)), Mode: mode, Reader: bytes.NewReader(content)}); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return data.Bytes(), err
}

// gather reads the files that match the patterns, and all that is in the folders that match.
func gather(tree fs.FS, patterns ...string) (files, error) {
	found := files{}
	read := func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.Name() == "__pycache__":
			err = fs.SkipDir
		case !entry.IsDir() && entry.Name()[0] != '.':
			found[name], err = fs.ReadFile(tree, name)
		}
		return err
	}
	for _, pattern := range patterns {
		matches, _ := fs.Glob(tree, pattern) // the patterns are well formed
		for _, match := range matches {
			if err := fs.WalkDir(tree, match, read); err != nil {
				return nil, err
			}
		}
	}
	return found, nil
}

// add puts more files into a folder, whose name ends in a slash.
func (f files) add(folder string, more files) {
	for name, content := range more {
		f[folder+name] = content
	}
}
