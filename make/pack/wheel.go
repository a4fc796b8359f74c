package main

import (
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// wheelTags are the names by which pip knows each platform. The Linux program is static, so it
// runs with any C library. OLDEST stands for the oldest macOS that runs the program.
var wheelTags = map[string][]string{
	"linux-amd64":   {"manylinux2014_x86_64", "manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	"linux-arm64":   {"manylinux2014_aarch64", "manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	"darwin-amd64":  {"macosx_OLDEST_0_x86_64"},
	"darwin-arm64":  {"macosx_OLDEST_0_arm64"},
	"windows-amd64": {"win_amd64"},
	"windows-arm64": {"win_arm64"},
}

// project is the table of that name in pyproject.toml.
type project struct {
	Name, Version, Description, License string

	Python       string `toml:"requires-python"`
	Dependencies []string
	Extras       map[string][]string `toml:"optional-dependencies"`
}

// readProject refuses a key that it does not know, since the wheels would lack what pip's own build has.
func readProject(tree fs.FS) (project, error) {
	const name = "python/pyproject.toml"
	var file struct{ Project project }
	read, err := toml.DecodeFS(tree, name, &file)
	for _, key := range read.Undecoded() {
		if key[0] == "project" {
			err = cmp.Or(err, fmt.Errorf("%s has %s, which make/pack/wheel.go does not write into the wheels", name, key))
		}
	}
	return file.Project, err
}

func (p project) metadata(licenses files) []byte {
	text := fmt.Appendf(nil, "Metadata-Version: 2.4\nName: %s\nVersion: %s\nSummary: %s\nLicense-Expression: %s\nRequires-Python: %s\n",
		p.Name, p.Version, p.Description, p.License, p.Python)
	for _, name := range slices.Sorted(maps.Keys(licenses)) {
		text = fmt.Appendf(text, "License-File: %s\n", name)
	}
	for _, requirement := range p.Dependencies {
		text = fmt.Appendf(text, "Requires-Dist: %s\n", requirement)
	}
	for _, extra := range slices.Sorted(maps.Keys(p.Extras)) {
		text = fmt.Appendf(text, "Provides-Extra: %s\n", extra)
		for _, requirement := range p.Extras[extra] {
			requirement, condition, conditional := strings.Cut(requirement, ";")
			if conditional {
				condition = "(" + strings.TrimSpace(condition) + ") and "
			}
			text = fmt.Appendf(text, "Requires-Dist: %s; %sextra == '%s'\n", requirement, condition, extra)
		}
	}
	return text
}

// wheel holds the Python package, and the program as a script, which pip puts on the PATH.
func wheel(tree fs.FS, p project, built build) (bundle, error) {
	python, _ := fs.Sub(tree, "python") // the name is valid
	all, err := gather(python, "selfforce")
	licenses, errLicense := gather(tree, "LICENSE")
	if err = cmp.Or(err, errLicense); err != nil {
		return bundle{}, err
	}
	stem, tags := p.Name+"-"+p.Version, strings.ReplaceAll(strings.Join(wheelTags[built.platform], "."), "OLDEST", strconv.Itoa(built.macOS))
	info, program := stem+".dist-info/", stem+".data/scripts/"+built.programName()

	all[program] = built.program
	licenses.add("", built.licenses)
	all.add(info+"licenses/", licenses)
	all[info+"METADATA"] = p.metadata(licenses)
	all[info+"WHEEL"] = []byte("Wheel-Version: 1.0\nGenerator: selfforce\nRoot-Is-Purelib: false\n")
	for tag := range strings.SplitSeq(tags, ".") {
		all[info+"WHEEL"] = fmt.Appendf(all[info+"WHEEL"], "Tag: py3-none-%s\n", tag)
	}
	all[info+"RECORD"] = fmt.Appendf(record(all), "%sRECORD,,\n", info)
	return bundle{stem + "-py3-none-" + tags + ".whl", program, all}, nil
}

// record lists the files with their hashes and sizes.
func record(all files) (list []byte) {
	for _, name := range slices.Sorted(maps.Keys(all)) {
		sum := sha256.Sum256(all[name])
		list = fmt.Appendf(list, "%s,sha256=%s,%d\n", name, base64.RawURLEncoding.EncodeToString(sum[:]), len(all[name]))
	}
	return list
}
