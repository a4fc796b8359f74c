package archive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/container"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

// A source is an archive as it reached a user: as it was written, unpacked, or packed again.
type source struct {
	// members visits its files, under the names that they were written with.
	members func(visit func(container.Member) error) error
	room    int64 // the most bytes that they may have
	close   func()
}

func openSource(name string) (source, error) {
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return unpacked(name)
	}
	a, err := open(name)
	if err != nil {
		return source{}, err
	}
	s := packed(a.SectionReader)
	s.close = a.close
	return s, nil
}

// An opened file is a regular one, of known size.
type opened struct {
	*io.SectionReader
	file *os.File
}

func open(path string) (opened, error) {
	info, err := os.Stat(path)
	if err != nil {
		return opened{}, err
	}
	if !info.Mode().IsRegular() {
		return opened{}, fmt.Errorf("%s is not a regular file", path)
	}
	f, err := os.Open(path)
	return opened{io.NewSectionReader(f, 0, info.Size()), f}, err
}

func (a opened) close() { _ = a.file.Close() }

// plainName undoes the habits of packers: tar's ./ and the backslashes of Windows.
func plainName(name string) string {
	return strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "./")
}

var litter = regexp.MustCompile(`(?i)(^|/)(__MACOSX/.*|\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini|\.directory|Icon\r|[^/]*:Zone\.Identifier)$`)

// isLitter reports whether a file is one that desktops leave in folders.
func isLitter(name string) bool { return litter.MatchString(name) && fs.ValidPath(name) }

func packed(r *io.SectionReader) source {
	room := mostBytes(r.Size())
	files := func(visit func(container.Member) error) error {
		return container.Walk(r, 2*room, func(m container.Member) error {
			m.Name = plainName(m.Name)
			folder, endsInSlash := strings.CutSuffix(m.Name, "/")
			if (m.Mode.IsDir() || endsInSlash) && m.Size == 0 && (m.Name == "" || fs.ValidPath(folder)) || isLitter(m.Name) {
				return nil
			}
			return visit(m)
		})
	}
	top := topFolder(files)
	return source{room: room, members: func(visit func(container.Member) error) error {
		return files(func(m container.Member) error {
			name, inside := strings.CutPrefix(m.Name, top)
			if !inside {
				return fmt.Errorf("%q lies outside its folder %q: pack that folder alone", m.Name, top)
			}
			m.Name = name
			return visit(m)
		})
	}}
}

// topFolder is the folder of the outermost manifest, with its slash. It is empty
// unless the archive was packed again. Faults are left for the next reading.
func topFolder(files func(func(container.Member) error) error) string {
	top, found := "", false
	_ = files(func(m container.Member) error {
		folder, name := path.Split(m.Name)
		if name == resultdir.ManifestName && fs.ValidPath(m.Name) && (!found || len(folder) < len(top)) {
			top, found = folder, true
		}
		if found && top == "" {
			return fs.SkipAll
		}
		return nil
	})
	return top
}

// unpacked reads only the files that the checksums list, since the folder may
// hold anything else by now, such as the archive itself or a store.
func unpacked(dir string) (source, error) {
	dir = innerFolder(dir)
	root, err := os.OpenRoot(dir)
	if err != nil {
		return source{}, err
	}
	s := source{room: math.MaxInt64, close: func() { _ = root.Close() }}
	if _, err := root.Lstat(sumsName); err != nil {
		s.close()
		return source{}, fmt.Errorf("the folder %s has no %s, so it is no unpacked archive", dir, sumsName)
	}
	s.members = func(visit func(container.Member) error) error {
		var sums strings.Builder
		err := visitFile(root, sumsName, func(m container.Member) error {
			m.Reader = io.TeeReader(m.Reader, &sums)
			return visit(m)
		})
		for name := range checksums([]byte(sums.String())) {
			if err == nil {
				err = visitFile(root, name, visit)
			}
		}
		return err
	}
	return s, nil
}

// innerFolder descends through folders that hold only one other, as unpacking often makes.
func innerFolder(dir string) string {
	entries, _ := os.ReadDir(dir)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return isLitter(e.Name()) || e.Name() == "__MACOSX" })
	if len(entries) == 1 && entries[0].IsDir() {
		return innerFolder(filepath.Join(dir, entries[0].Name()))
	}
	return dir
}

func visitFile(root *os.Root, name string, visit func(container.Member) error) error {
	info, err := root.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%q is in %s but not in the folder", name, sumsName)
	case err != nil:
		return err
	case !info.Mode().IsRegular(): // to be refused, and not opened
		return visit(container.Member{Name: name, Mode: info.Mode()})
	}
	f, err := root.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	return visit(container.Member{Name: name, Size: info.Size(), Mode: info.Mode(), Reader: io.LimitReader(f, info.Size())})
}
