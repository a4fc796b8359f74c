// Package codehash hashes a package's source along with all that it imports.
// So changed code gets new recipe keys with no version number to remember, and
// code that a stage does not use leaves its keys alone.
package codehash

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
)

// A Hasher hashes the packages of one module. It is safe for concurrent use.
type Hasher struct {
	module  string
	roots   map[string]fs.FS // by the module's top folders
	modules []*debug.Module

	mu     sync.Mutex
	done   map[string]string
	buffer bytes.Buffer
}

// New returns a hasher for a module whose top folders hold the given source.
func New(module string, roots map[string]fs.FS) *Hasher {
	h := &Hasher{module: module + "/", roots: roots, done: map[string]string{}}
	if info, ok := debug.ReadBuildInfo(); ok {
		h.modules = info.Deps
	}
	return h
}

// Hash covers the files that are compiled into the package, and its imports.
// A package of another module counts by its version.
func (h *Hasher) Hash(importPath string) (string, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.hash(importPath)
}

func (h *Hasher) hash(importPath string) (string, error) {
	if sum, ok := h.done[importPath]; ok {
		return sum, nil
	}
	local, ok := strings.CutPrefix(importPath, h.module)
	if !ok {
		return h.version(importPath), nil
	}
	top, rest, _ := strings.Cut(local, "/")
	root, folder := h.roots[top], path.Clean(rest)
	if root == nil {
		return "", fmt.Errorf("the source of %s is not built into the program", importPath)
	}
	files, imports, err := readPackage(root, folder, &h.buffer)
	if err != nil {
		return "", fmt.Errorf("the source of %s is not all built into the program; see the go:embed patterns in %s: %w", importPath, top, err)
	}

	var lines []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		lines = append(lines, fmt.Sprintf("%s %x", name, files[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		sum, err := h.hash(name)
		if err != nil {
			return "", err
		}
		lines = append(lines, name+" "+sum)
	}
	h.done[importPath] = fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(lines, "\n"))))
	return h.done[importPath], nil
}

// version is empty for the standard library.
func (h *Hasher) version(importPath string) string {
	for _, m := range h.modules {
		if strings.HasPrefix(importPath+"/", m.Path+"/") {
			if m.Replace != nil {
				m = m.Replace
			}
			return m.Path + "@" + m.Version
		}
	}
	return ""
}
