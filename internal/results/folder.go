// Package results writes a folder of named files that stay valid without the store.
package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/atomicfile"
	"github.com/selfforce/selfforce/internal/plan"
	"github.com/selfforce/selfforce/internal/table"
)

// HTMLMark must be in every page that the program writes, to show whose it is.
const HTMLMark = `<meta name="generator" content="selfforce">`

// Check says whether files of these names may be written to dir: none may
// replace a file that selfforce did not write. Its error is a *plan.InputError.
func Check(dir string, names []string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return plan.Invalid("%s is a file, not a folder: choose another --out", dir)
	}
	old, _ := ReadManifest(dir) // without one, only their content vouches for files
	for _, name := range append(slices.Clone(names), ManifestName) {
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); err == nil && !isOurs(dir, name, old) {
			return plan.Invalid("%s was not written by selfforce, so it will not be replaced: move it, or choose another --out", path)
		}
	}
	return nil
}

// isOurs goes by the old manifest or else by the content, since a run that was
// killed may have renamed some files and not yet the manifest.
func isOurs(dir, name string, old Manifest) bool {
	if name == ManifestName {
		return old.Program == program
	}
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		return false
	}
	if old.Files[name] == artifacts.HashOf(data) {
		return true
	}
	if filepath.Ext(name) == ".html" {
		return bytes.Contains(data, []byte(HTMLMark))
	}
	_, err = table.Open(data)
	return err == nil
}

// Write saves files and their manifest in dir, and removes those files of an
// earlier run that are no longer results. All are written and synced before any
// is renamed, so a full disk leaves the earlier results whole.
func Write(dir string, m Manifest, files map[string][]byte) error {
	names := slices.Sorted(maps.Keys(files))
	if err := Check(dir, names); err != nil {
		return err
	}
	old, _ := ReadManifest(dir)
	m.Files = map[string]artifacts.Hash{}
	for name, data := range files {
		m.Files[name] = artifacts.HashOf(data)
	}
	manifest, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	files = maps.Clone(files)
	files[ManifestName] = append(manifest, '\n')
	if err := replace(dir, append(names, ManifestName), files); err != nil {
		return fmt.Errorf("cannot write the results to %s (make room there, or choose another --out; the store keeps the work): %w", dir, err)
	}
	return removeStale(dir, old, m)
}

func replace(dir string, names []string, files map[string][]byte) error {
	var pending []atomicfile.Pending
	defer func() {
		for _, p := range pending {
			p.Abandon()
		}
	}()
	for _, name := range names {
		path := filepath.Join(dir, name)
		if there, err := os.ReadFile(path); err == nil && bytes.Equal(there, files[name]) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		p, err := atomicfile.Prepare(path, atomicfile.Bytes(files[name]))
		if err != nil {
			return err
		}
		pending = append(pending, p)
	}
	for _, p := range pending {
		if err := p.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// removeStale removes the files that only the old manifest lists, if they are unchanged.
func removeStale(dir string, old, current Manifest) error {
	for name, hash := range old.Files {
		if _, kept := current.Files[name]; kept || !filepath.IsLocal(name) {
			continue
		}
		path := filepath.Join(dir, name)
		if data, err := os.ReadFile(path); err == nil && artifacts.HashOf(data) == hash {
			if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	return nil
}
