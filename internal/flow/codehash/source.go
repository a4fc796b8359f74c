package codehash

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// sums holds the hashes of files, by name.
type sums map[string][sha256.Size]byte

// add hashes a file, and leaves its content in the buffer.
func (s sums) add(root fs.FS, name string, content *bytes.Buffer) error {
	f, err := root.Open(name)
	if err != nil {
		return err
	}
	content.Reset()
	_, err = content.ReadFrom(f)
	s[name] = sha256.Sum256(content.Bytes())
	return errors.Join(err, f.Close())
}

// readPackage hashes the files that are compiled into a package, or that it
// embeds, and lists what they import. The files of every system count, so that
// machines of different kinds can share a store.
func readPackage(root fs.FS, folder string, buffer *bytes.Buffer) (files sums, imports map[string]bool, err error) {
	entries, err := fs.ReadDir(root, folder)
	if err != nil {
		return nil, nil, err
	}
	files, imports = sums{}, map[string]bool{}
	for _, entry := range entries {
		if entry.IsDir() || !compiled(entry.Name()) {
			continue
		}
		name := path.Join(folder, entry.Name())
		err := files.add(root, name, buffer)
		if source := buffer.Bytes(); err == nil && path.Ext(name) == ".go" {
			if err = addImports(imports, source); err == nil {
				err = addEmbedded(files, root, folder, source)
			}
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return files, imports, nil
}

func compiled(name string) bool {
	return !hidden(name) && !strings.HasSuffix(name, "_test.go") && slices.Contains([]string{".go", ".s", ".h"}, path.Ext(name))
}

// hidden reports whether the go command passes over a file of this name.
func hidden(name string) bool { return name[0] == '.' || name[0] == '_' }

func addImports(imports map[string]bool, source []byte) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ImportsOnly|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for _, spec := range file.Imports {
		name, err := strconv.Unquote(spec.Path.Value)
		if err != nil {
			return err
		}
		imports[name] = true
	}
	return nil
}

// addEmbedded adds the data files that a source file embeds.
func addEmbedded(files sums, root fs.FS, folder string, source []byte) error {
	if !bytes.Contains(source, []byte("//go:embed ")) {
		return nil
	}
	add := func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !hidden(entry.Name()) && path.Ext(name) != ".go" {
			err = files.add(root, name, new(bytes.Buffer))
		}
		return err
	}
	for line := range strings.Lines(string(source)) {
		patterns, isDirective := strings.CutPrefix(line, "//go:embed ")
		if !isDirective {
			continue
		}
		for _, pattern := range strings.Fields(patterns) {
			matches, _ := fs.Glob(root, path.Join(folder, pattern)) // the compiler has checked the pattern
			if len(matches) == 0 {
				return fmt.Errorf("%s is missing", pattern)
			}
			for _, match := range matches {
				if err := fs.WalkDir(root, match, add); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
