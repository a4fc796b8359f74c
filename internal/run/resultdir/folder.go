// Package resultdir writes a folder of named files that stay valid without the store.
package resultdir

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
)

// patience is how long another machine's unfinished file may lie untouched. A
// survey adds to its files only when an orbit finishes.
const patience = 7 * 24 * time.Hour

// Write saves files and their manifest in dir: see Draft.
func Write(dir string, m Manifest, files map[string][]byte) error {
	d, err := NewDraft(dir, slices.Sorted(maps.Keys(files)))
	if err != nil {
		return err
	}
	defer d.Abandon()
	if err := d.AddFiles(files); err != nil {
		return err
	}
	return d.Commit(m)
}

// A Draft is the next content of a results folder. All its files are written
// and synced before any is renamed, so a full disk leaves the earlier results whole.
type Draft struct {
	dir       string
	files     map[string]*draftFile
	tasks     *draftFile // the manifest's tasks so far, as JSON
	taskCount int
}

type draftFile struct {
	*atomicfile.Pending
	dir string
	sum hash.Hash
}

func (f *draftFile) Write(data []byte) (int, error) {
	f.sum.Write(data)
	n, err := f.Pending.Write(data)
	return n, unwritable(f.dir, err)
}

func (f *draftFile) hash() artifacts.Hash { return artifacts.Hash(fmt.Sprintf("%x", f.sum.Sum(nil))) }

func unwritable(dir string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the results to %s (make room there, allow writing, or choose another --out; the store keeps the work): %w", dir, err)
}

// NewDraft starts files of these names in dir, if Check allows. Call Abandon when done with it.
func NewDraft(dir string, names []string) (*Draft, error) {
	if err := Check(dir, names); err != nil {
		return nil, err
	}
	d := &Draft{dir: dir, files: map[string]*draftFile{}}
	var err error
	d.tasks, err = d.create(ManifestName)
	for _, name := range append(slices.Clone(names), ManifestName) {
		if err == nil && d.files[name] == nil {
			d.files[name], err = d.create(name)
		}
	}
	if err != nil {
		d.Abandon()
		return nil, unwritable(dir, err)
	}
	return d, nil
}

func (d *Draft) create(name string) (*draftFile, error) {
	path := filepath.Join(d.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	p, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	return &draftFile{p, d.dir, sha256.New()}, nil
}

// File returns the writer for one of the draft's names, or for its manifest.
func (d *Draft) File(name string) io.Writer { return struct{ io.Writer }{d.files[name]} }

// Add starts a file, unless the draft has it, and returns its writer. Publish checks its name.
func (d *Draft) Add(name string) (io.Writer, error) {
	if d.files[name] == nil {
		f, err := d.create(name)
		if err != nil {
			return nil, unwritable(d.dir, err)
		}
		d.files[name] = f
	}
	return d.File(name), nil
}

// AddFiles adds whole files, by name.
func (d *Draft) AddFiles(files map[string][]byte) error {
	for name, data := range files {
		w, err := d.Add(name)
		if err == nil {
			_, err = w.Write(data)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// AddTasks adds tasks to the manifest, without keeping them in memory.
func (d *Draft) AddTasks(tasks []Task) error {
	for _, t := range tasks {
		line, err := json.Marshal(t)
		if err == nil {
			_, err = fmt.Fprintf(d.tasks, "%s\n    %s", ","[:min(1, d.taskCount)], line)
		}
		if err != nil {
			return err
		}
		d.taskCount++
	}
	return nil
}

// Commit writes the manifest, filling in its files, and publishes the draft.
func (d *Draft) Commit(m Manifest) error {
	m.Files = map[string]artifacts.Hash{}
	for name, f := range d.files {
		if name != ManifestName {
			m.Files[name] = f.hash()
		}
	}
	if err := cmp.Or(d.AddTasks(m.Tasks), unwritable(d.dir, d.tasks.Flush())); err != nil {
		return err
	}
	tasks, err := os.Open(d.tasks.Temp())
	if err != nil {
		return err
	}
	err = m.encode(d.File(ManifestName), tasks)
	if err := cmp.Or(err, tasks.Close()); err != nil {
		return err
	}
	return d.Publish()
}

// Publish gives the files their names, the manifest last, and removes those
// files of earlier runs that are no longer results.
func (d *Draft) Publish() error {
	names := slices.Sorted(maps.Keys(d.files))
	names = slices.DeleteFunc(names, func(name string) bool { return name == ManifestName })
	if err := Check(d.dir, names); err != nil { // it may have been hours since the last
		return err
	}
	var changed []*draftFile
	for _, name := range append(names, ManifestName) {
		f := d.files[name]
		if there, _ := HashFile(filepath.Join(d.dir, name)); there == f.hash() {
			continue // it keeps its time, for make
		}
		if err := f.Close(); err != nil {
			return unwritable(d.dir, err)
		}
		changed = append(changed, f)
	}
	if err := d.removeStale(); err != nil {
		return unwritable(d.dir, err)
	}
	for _, f := range changed {
		if err := f.Commit(); err != nil {
			return unwritable(d.dir, err)
		}
	}
	d.sweep()
	return nil
}

// removeStale removes the files that only earlier manifests list, if they are unchanged.
func (d *Draft) removeStale() error {
	earlier := readClaims(d.dir)
	for name := range earlier {
		if d.files[name] != nil || !earlier.unchanged(d.dir, name) {
			continue
		}
		if err := os.Remove(filepath.Join(d.dir, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// sweep removes what killed runs left unfinished, and syncs the folders.
func (d *Draft) sweep() {
	folders := map[string]bool{}
	for name := range d.files {
		folders[filepath.Dir(filepath.Join(d.dir, name))] = true
	}
	for folder := range folders {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if path := filepath.Join(folder, entry.Name()); atomicfile.Abandoned(path, patience) {
				_ = os.Remove(path) // it does no harm if it stays
			}
		}
		atomicfile.SyncDir(folder)
	}
}

// Abandon removes whatever was not published.
func (d *Draft) Abandon() {
	for _, f := range append(slices.Collect(maps.Values(d.files)), d.tasks) {
		if f != nil {
			f.Abandon()
		}
	}
}
