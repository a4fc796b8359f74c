// Package floors_test holds the tree to the order that docs/architecture.md gives.
package floors_test

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module, root = "github.com/selfforce/selfforce", "../.."

// floors reads the table of architecture.md, and returns its folders from the highest down.
func floors(t *testing.T) (folders []string) {
	page, err := os.ReadFile(root + "/docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## The floors\n")
	section, _, _ = strings.Cut(section, "\n#")
	for _, row := range regexp.MustCompile("(?m)^\\| `([^`]+)/`").FindAllStringSubmatch(section, -1) {
		folders = append(folders, row[1])
	}
	return folders
}

// folder returns the folder of a package: the first part of its path, or in internal/ the first two.
func folder(path string) string {
	parts := append(strings.Split(path[len(module):], "/")[1:], ".")
	if parts[0] == "internal" {
		return "internal/" + parts[1]
	}
	return parts[0]
}

// list returns, for each package, those of the module in one field of `go list`.
func list(t *testing.T, field, pattern string) map[string][]string {
	command := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, pattern)
	command.Dir = root
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := slices.DeleteFunc(strings.Fields(line), func(path string) bool { return !strings.HasPrefix(path, module) })
		packages[paths[0]] = paths[1:]
	}
	return packages
}

func TestImportsRunOnlyDownwards(t *testing.T) {
	// Above the floors are the tests' and builds' own tools. Below them is the file that embeds their source.
	order := slices.Concat([]string{"test", "benchmarks", "make", "examples", "internal/reference"}, floors(t), []string{"internal/."})
	for path, imports := range list(t, "Imports", "./...") {
		floor := slices.Index(order, folder(path))
		if floor < 0 {
			t.Errorf("%s is on no floor of docs/architecture.md", path)
		}
		for _, imported := range imports {
			if slices.Index(order, folder(imported)) < floor {
				t.Errorf("%s imports %s, which is on a higher floor", path, imported)
			}
		}
	}
}

// A task's key follows all that its stage imports, so this is what keeps stored work through an edit.
func TestOnlyThePapersStagesDependOnItsSolver(t *testing.T) {
	uses := func(deps []string, solver string) bool {
		return slices.ContainsFunc(deps, func(path string) bool { return strings.HasPrefix(path, module+"/internal/solver/"+solver) })
	}
	stages := list(t, "Deps", "./stages/...")
	delete(stages, module+"/stages") // which lists them all
	for path, deps := range stages {
		papers := path == module+"/stages/papergrid"
		if uses(deps, "diamond") != papers || papers && uses(deps, "lightcone") {
			t.Errorf("%s depends on the wrong solver: %v", path, deps)
		}
	}
	if stages[module+"/stages/papergrid"] == nil || !uses(stages[module+"/stages/evolve"], "lightcone") {
		t.Error("the solvers' stages were not found")
	}
}
