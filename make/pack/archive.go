package main

import (
	_ "embed"
	"io/fs"
)

// shipped lists what goes beside the program in a release archive.
var shipped = []string{
	"LICENSE", "CITATION.cff", "docs",
	"examples/*.py", "examples/*.ipynb", "examples/*.R", "examples/*.toml", "examples/orbits.csv", "examples/Makefile",
	"python/pyproject.toml", "python/hatch_build.py", "python/selfforce",
}

// readme stands in for the repository's README, which speaks to someone who has the source.
//
//go:embed archive_readme.md
var readme []byte

func archive(tree fs.FS, version string, built build) (bundle, error) {
	folder, ending := "selfforce-"+version+"-"+built.platform, ".tar.gz"
	if built.windows() {
		ending = ".zip"
	}
	beside, err := gather(tree, shipped...)
	all := files{}
	all.add(folder+"/", beside)
	all.add(folder+"/", files{built.programName(): built.program, "README.md": readme})
	all.add(folder+"/licenses/", built.licenses)
	return bundle{folder + ending, folder + "/" + built.programName(), all}, err
}
