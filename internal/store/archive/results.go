package archive

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

// Results is a results folder or an archive, from which single files can be read.
type Results struct {
	Manifest resultdir.Manifest // without its tasks
	path     string
}

// OpenResults reads the manifest of a results folder or an archive. A folder,
// unlike an archive, can be left half replaced, so all its tables are verified at once.
func OpenResults(path string) (*Results, error) {
	r := &Results{path: path}
	err := r.visit([]string{resultdir.ManifestName}, func(_ string, file io.Reader) (err error) {
		r.Manifest, err = resultdir.ScanManifest(file, nil)
		return err
	})
	if info, errStat := os.Stat(path); err == nil && errStat == nil && info.IsDir() {
		err = r.Manifest.Verify(innerFolder(path))
	}
	return r, err
}

// OpenTable returns the table at path. If that is a results folder or an archive,
// it returns the first of the named files that its manifest lists.
// Only a table that has been copied away from its manifest is not verified.
func OpenTable(path string, names ...string) (data []byte, verified bool, err error) {
	if isTable(path) {
		return resultdir.ReadTable(path)
	}
	r, err := OpenResults(path)
	if err != nil {
		return nil, false, err
	}
	for _, name := range names {
		if r.Manifest.Files[name] != "" {
			files, err := r.Read(name)
			return files[name], true, err
		}
	}
	return nil, false, fmt.Errorf("these results of selfforce %s have no %s", r.Manifest.Command, strings.Join(names, " or "))
}

// isTable tells a table from a folder or an archive. It leaves a pipe unread.
func isTable(path string) bool {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return false
	case err != nil || !info.Mode().IsRegular() || filepath.Ext(path) == ".parquet":
		return true
	}
	file, err := open(path)
	if err != nil {
		return true
	}
	defer file.close()
	magic := make([]byte, 4)
	_, _ = file.ReadAt(magic, 0)
	return string(magic) == "PAR1"
}

// Read returns those of the named files that the manifest lists, once they have passed their checksums.
func (r *Results) Read(names ...string) (map[string][]byte, error) {
	listed := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return r.Manifest.Files[name] == "" })
	files := map[string][]byte{}
	err := r.visit(listed, func(name string, file io.Reader) (err error) {
		if files[name], err = io.ReadAll(file); err != nil {
			return err
		}
		return r.Manifest.Vouch(name, artifacts.HashOf(files[name]))
	})
	return files, err
}

// visit hands each named file to read, and goes no further into an archive than it must.
func (r *Results) visit(names []string, read func(name string, file io.Reader) error) error {
	if info, err := os.Stat(r.path); err == nil && info.IsDir() {
		return visitFolder(os.DirFS(innerFolder(r.path)), names, read)
	}
	a, err := open(r.path)
	if err != nil {
		return err
	}
	defer a.close()
	s, missing := packed(a.SectionReader), slices.Clone(names)
	err = s.members(func(m container.Member) error {
		if i := slices.Index(missing, m.Name); i >= 0 {
			if err := read(m.Name, io.LimitReader(m, s.room)); err != nil {
				return err
			}
			missing = slices.Delete(missing, i, i+1)
		}
		if len(missing) == 0 {
			return fs.SkipAll
		}
		return nil
	})
	switch {
	case len(missing) == 0:
		return nil
	case err == nil:
		return fmt.Errorf("it lacks %s", missing[0])
	}
	return err
}

func visitFolder(folder fs.FS, names []string, read func(name string, file io.Reader) error) error {
	for _, name := range names {
		file, err := folder.Open(name)
		if err != nil {
			return err
		}
		err = read(name, file)
		_ = file.Close()
		if err != nil {
			return err
		}
	}
	return nil
}
