package resultdir

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/input/refusal"
)

// HTMLMark must be in every page that the program writes, to show whose it is.
const HTMLMark = `<meta name="generator" content="selfforce">`

// claims holds the files that selfforce is known to have put in a folder, each
// with the hashes that it may have.
type claims map[string][]artifacts.Hash

// readClaims goes by the folder's manifest, and by any that a killed run had
// written but not yet renamed: that run may have renamed its other files.
func readClaims(dir string) claims {
	c := claims{}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !entry.Type().IsRegular() || entry.Name() != ManifestName && !atomicfile.IsTemp(entry.Name()) {
			continue
		}
		m, _ := scanFile(filepath.Join(dir, entry.Name()), nil) // a damaged one claims what it can
		for name, hash := range m.Files {
			if filepath.IsLocal(name) && name != ManifestName {
				c[name] = append(c[name], hash)
			}
		}
	}
	return c
}

// unchanged reports whether a file is as selfforce wrote it.
func (c claims) unchanged(dir, name string) bool {
	hash, err := HashFile(filepath.Join(dir, name))
	return err == nil && slices.Contains(c[name], hash)
}

// HashFile returns the hash of a regular file.
func HashFile(path string) (artifacts.Hash, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not a regular file", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return artifacts.Hash(fmt.Sprintf("%x", sum.Sum(nil))), err
}

// Check says whether files of these names may be written to dir: none may
// replace a file that selfforce did not write. Its error is a *refusal.Error.
func Check(dir string, names []string) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return refusal.Errorf("%s is a file, not a folder: choose another --out", dir)
	}
	c := readClaims(dir)
	for _, name := range append(slices.Clone(names), ManifestName) {
		path := filepath.Join(dir, name)
		if info, err := os.Lstat(path); err == nil && (!info.Mode().IsRegular() || !c.replaceable(dir, name)) {
			return refusal.Errorf("%s is not as this version of selfforce would have written it, so it will not be replaced: move it, or choose another --out", path)
		}
	}
	return nil
}

// replaceable reports whether a file is selfforce's own, whole or damaged. A
// table that another program has saved over it is not.
func (c claims) replaceable(dir, name string) bool {
	path := filepath.Join(dir, name)
	if name == ManifestName {
		m, err := scanFile(path, nil)
		return m.Program == program && !errors.Is(err, errLaterFormat)
	}
	if c.unchanged(dir, name) {
		return true
	}
	data, err := os.ReadFile(path)
	_, listed := c[name]
	switch {
	case err != nil:
		return false
	case len(data) == 0:
		return listed
	case filepath.Ext(name) == ".html":
		return bytes.Contains(data, []byte(HTMLMark))
	case filepath.Ext(name) != ".parquet":
		return false
	}
	_, err = table.Open(data)
	return err == nil || listed && bytes.HasPrefix(data, []byte("PAR1")) && !errors.Is(err, table.ErrForeign)
}
