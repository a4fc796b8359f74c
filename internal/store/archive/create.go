package archive

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/atomicfile"
	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/schemas"
)

// Contents counts what an archive holds.
type Contents struct {
	Results int `json:"results"` // files of the results folder, with its manifest
	Records int `json:"records"`
	Objects int `json:"objects"`
}

// A share is the part of a store that goes into an archive.
type share struct {
	keys   []artifacts.Key
	hashes []artifacts.Hash
}

// Create writes the archive of a results folder to path. With all, it holds
// every intermediate. Without, it holds the records and as few objects as let a
// rerun compute nothing; or, if the store lacks those, only the folder.
func Create(ctx context.Context, store *artifacts.Store, dir, path string, all bool) (Contents, error) {
	m, err := resultdir.ReadManifest(dir)
	if err != nil {
		return Contents{}, refusal.Errorf("%v: give a folder that --out wrote", err)
	}
	if err := m.Verify(dir); err != nil {
		return Contents{}, fmt.Errorf("%s: %w", dir, err)
	}
	if err := checkTarget(path); err != nil {
		return Contents{}, err
	}
	s := shareOf(m, all)
	if err := s.check(ctx, store); all && err != nil || ctx.Err() != nil {
		return Contents{}, fmt.Errorf("the store %s lacks work behind %s: name the store that made it with --cache, or compute it again in a new one, or drop --all (%w)", store.Dir(), dir, err)
	} else if err != nil {
		s = share{}
	}
	contents := Contents{len(m.Files) + 1, len(s.keys), len(s.hashes)}
	err = atomicfile.Write(path, func(out io.Writer) error {
		w := &writer{ctx: ctx, Writer: container.NewWriter(path, out)}
		w.addBytes(readmeName, readme(m, contents, all), nil)
		w.addFolder(dir, m)
		for _, h := range s.hashes {
			w.addFile(objectName(h), store.Path(h), h)
		}
		for _, k := range s.keys {
			record, err := store.Lookup(k)
			w.addBytes(recordName(k), record.Encode(), err)
		}
		w.addBytes(sumsName, bytes.Clone(w.sums.Bytes()), nil)
		return cmp.Or(w.err, w.Close())
	})
	if err != nil {
		return Contents{}, fmt.Errorf("%s was not written: %w", path, err)
	}
	atomicfile.SyncDir(filepath.Dir(path))
	return contents, nil
}

// checkTarget lets an archive replace only another, or an empty file.
func checkTarget(path string) error {
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && info.Size() == 0 {
		return nil
	}
	if a, err := open(path); err == nil {
		defer a.close()
		if a.beginsAsOurs() {
			return nil
		}
	}
	return refusal.Errorf("%s exists and is not an archive of selfforce, so it will not be replaced: choose another name with -o", path)
}

func (a opened) beginsAsOurs() (ours bool) {
	_ = container.Walk(a.SectionReader, mostBytes(0), func(first container.Member) error {
		head, _ := io.ReadAll(io.LimitReader(first, int64(len(readmeTitle))))
		ours = first.Name == readmeName && string(head) == readmeTitle
		return io.EOF
	})
	return ours
}

// shareOf takes, for results alone, the tables that the folder holds in another
// form than they were stored in: joined, or as a page.
func shareOf(m resultdir.Manifest, all bool) share {
	var s share
	verbatim := map[string]bool{}
	for _, t := range m.Tasks {
		s.keys = append(s.keys, t.Key)
		for _, a := range t.Outputs {
			verbatim[a.Table] = verbatim[a.Table] || m.Files[a.Table+".parquet"] == a.Hash
		}
	}
	for _, t := range m.Tasks {
		for _, a := range t.Outputs {
			if all || a.Table == schemas.Page.Name || m.Files[a.Table+".parquet"] != "" && !verbatim[a.Table] {
				s.hashes = append(s.hashes, a.Hash)
			}
		}
	}
	slices.Sort(s.keys)
	slices.Sort(s.hashes)
	return share{slices.Compact(s.keys), slices.Compact(s.hashes)}
}

func (s share) check(ctx context.Context, store *artifacts.Store) error {
	for _, k := range s.keys {
		if _, err := store.Lookup(k); cmp.Or(err, ctx.Err()) != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	for _, h := range s.hashes {
		if err := cmp.Or(ctx.Err(), store.Check(h)); err != nil {
			return err
		}
	}
	return nil
}

// A writer adds members and their checksums, and keeps the first error.
type writer struct {
	container.Writer
	ctx  context.Context
	sums bytes.Buffer
	err  error
}

func (w *writer) addFolder(dir string, m resultdir.Manifest) {
	w.addFile(resultdir.ManifestName, filepath.Join(dir, resultdir.ManifestName), "")
	for _, name := range slices.Sorted(maps.Keys(m.Files)) {
		if !isResult(name) || name == resultdir.ManifestName {
			w.err = cmp.Or(w.err, refusal.Errorf("the manifest lists a file %q, which cannot be in an archive", name))
		}
		w.addFile(name, filepath.Join(dir, name), m.Files[name])
	}
}

// addFile adds a file that must have the hash want, unless that is empty.
func (w *writer) addFile(name, path string, want artifacts.Hash) {
	if w.err != nil {
		return
	}
	a, err := open(path)
	if err != nil {
		w.err = fmt.Errorf("%w: run the command that made it again", err)
		return
	}
	defer a.close()
	if got := w.add(name, a.Size(), a); w.err == nil && want != "" && got != want {
		w.err = fmt.Errorf("%s has changed or is damaged since it was written: run the command that made it again", path)
	}
}

func (w *writer) addBytes(name string, data []byte, err error) {
	w.err = cmp.Or(w.err, err)
	w.add(name, int64(len(data)), bytes.NewReader(data))
}

func (w *writer) add(name string, size int64, content io.Reader) artifacts.Hash {
	if w.err = cmp.Or(w.err, w.ctx.Err()); w.err != nil {
		return ""
	}
	sum := sha256.New()
	w.err = w.Add(container.Member{Name: name, Size: size, Mode: 0o644, Reader: io.TeeReader(content, sum)})
	hash := artifacts.Hash(fmt.Sprintf("%x", sum.Sum(nil)))
	fmt.Fprintf(&w.sums, "%s  %s\n", hash, name)
	return hash
}
