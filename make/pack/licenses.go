package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// legal matches the name of a file or a folder that holds the terms of some code.
var legal = regexp.MustCompile(`(?i)licen[cs]e|^(notice|copying|patents)`)

// elsewhere gives, by the start of a package's path, terms that its module keeps under another name.
var elsewhere = map[string]string{
	"github.com/JohnCGriffin/overflow": "README.md",
	"golang.org/x/image/font/gofont/":  "font/gofont/ttfs/README",
}

// licenses reads the terms of every package that is linked in, each into a folder named for its module.
func licenses(env []string) (files, error) {
	const format = "{{.ImportPath}}\t{{.Dir}}\t{{if .Standard}}go\t{{context.GOROOT}}{{else if not .Module.Main}}{{.Module.Path}}\t{{.Module.Dir}}{{end}}"
	list, err := goTool(env, "list", "-deps", "-f", format, "./cmd/selfforce")
	if err != nil {
		return nil, err
	}
	found := files{}
	for line := range strings.Lines(list) {
		words := strings.Split(strings.TrimSpace(line), "\t")
		if len(words) < 4 {
			continue // it is our own
		}
		name, dir, module, root := words[0], words[1], words[2], words[3]
		terms, err := termsOf(os.DirFS(root), name, path.Join(".", filepath.ToSlash(strings.TrimPrefix(dir, root))))
		if err != nil {
			return nil, err
		}
		found.add(module+"/", terms)
	}
	return found, nil
}

// termsOf reads the terms in a package's folder of a module, and in each folder above it.
func termsOf(module fs.FS, name, dir string) (files, error) {
	var names []string
	for start, file := range elsewhere {
		if strings.HasPrefix(name, start) {
			names = append(names, file)
		}
	}
	for below := ""; below != "."; below, dir = dir, path.Dir(dir) {
		entries, err := fs.ReadDir(module, dir)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if legal.MatchString(entry.Name()) && path.Ext(entry.Name()) != ".go" {
				names = append(names, path.Join(dir, entry.Name()))
			}
		}
	}
	if names == nil {
		return nil, fmt.Errorf("the package %s has no licence to ship with it", name)
	}
	return gather(module, names...)
}
