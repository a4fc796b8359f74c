// Package codehash hashes a package's source along with all that it imports.
// So changed code gets new recipe keys with no version number to remember, and
// code that a stage does not use leaves its keys alone.
package codehash

import (
	"crypto/sha256"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Hasher hashes the packages of one module. It is safe for concurrent use.
type Hasher struct {
	module  string
	roots   map[string]fs.FS // by the module's top folders
	modules []*debug.Module

	mu   sync.Mutex
	done map[string]string
}

// New returns a hasher for a module whose top folders hold the given source.
func New(module string, roots map[string]fs.FS) *Hasher {
	h := &Hasher{module: module + "/", roots: roots, done: map[string]string{}}
	if info, ok := debug.ReadBuildInfo(); ok {
		h.modules = info.Deps
	}
	return h
}

// Hash covers every file in the package's folder but its tests, and its imports.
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
	entries, err := fs.ReadDir(root, folder)
	if err != nil {
		return "", err
	}

	var lines []string
	imports := map[string]bool{}
	for _, entry := range entries {
		if entry.IsDir() || strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		source, err := fs.ReadFile(root, path.Join(folder, entry.Name()))
		if err == nil && path.Ext(entry.Name()) == ".go" {
			err = addImports(imports, source)
		}
		if err != nil {
			return "", err
		}
		lines = append(lines, fmt.Sprintf("%s %x", entry.Name(), sha256.Sum256(source)))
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
