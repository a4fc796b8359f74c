package resultdir

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/table"
)

// Vouch says whether a file of this name and hash is the one that the manifest
// lists. Every reader of results asks it before it believes a table.
//
// A folder's files are renamed one by one, so a killed run can leave the tables of
// two runs in it. The manifest comes last, and vouches only for those of its own run.
func (m Manifest) Vouch(name string, hash artifacts.Hash) error {
	if m.Files[name] != hash {
		return fmt.Errorf("%s has changed or is damaged, or is of another run that was killed: it does not match the manifest, so repeat the command that made the results", name)
	}
	return nil
}

// Verify has the manifest vouch for each of its tables in dir. One that is missing is an error only for its reader.
func (m Manifest) Verify(dir string) error {
	for _, name := range slices.Sorted(maps.Keys(m.Files)) {
		if filepath.Ext(name) != ".parquet" || !filepath.IsLocal(name) {
			continue
		}
		path, err := filepath.EvalSymlinks(filepath.Join(dir, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		hash, errHash := HashFile(path)
		if err := errors.Join(err, errHash); err != nil {
			return err
		}
		if err := m.Vouch(name, hash); err != nil {
			return err
		}
	}
	return nil
}

// ReadTable reads one table, and holds it to the manifest beside it or, in a
// store, to its name. A copy that has neither is returned unverified.
func ReadTable(path string) (data []byte, verified bool, err error) {
	if data, err = os.ReadFile(path); err != nil {
		return nil, false, err
	}
	hash := artifacts.HashOf(data)
	verified, err = verifyTable(path, data, hash)
	if target, errLink := filepath.EvalSymlinks(path); err == nil && !verified && errLink == nil && target != path {
		verified, err = verifyTable(target, data, hash)
	}
	return data, verified, err
}

var storedName = regexp.MustCompile(`^([0-9a-f]{64})\.parquet$`)

func verifyTable(path string, data []byte, hash artifacts.Hash) (verified bool, err error) {
	dir, name := filepath.Split(path)
	if stored := storedName.FindStringSubmatch(name); stored != nil {
		if stored[1] != string(hash) {
			return false, errors.New("it is damaged, since a stored table is named by its checksum: repeat the command that made it")
		}
		return true, nil
	}
	m, err := scanFile(filepath.Join(dir, ManifestName), nil)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, errForeign):
		return false, nil
	case err != nil:
		return false, err
	case m.Files[name] == "":
		// Under any name but its table's, it is a file that the user put there.
		if r, err := table.Open(data); err != nil || name != r.Name+".parquet" {
			return slices.Contains(slices.Collect(maps.Values(m.Files)), hash), nil
		}
	}
	return true, m.Vouch(name, hash)
}
