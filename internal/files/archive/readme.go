package archive

import (
	"bytes"
	"fmt"
	"maps"
	"slices"

	"github.com/selfforce/selfforce/internal/files/resultdir"
	"github.com/selfforce/selfforce/schemas"
)

// readmeTitle begins the first member of every archive.
const readmeTitle = "An archive of selfforce, format 1\n"

func readme(m resultdir.Manifest, contents Contents, all bool) []byte {
	var text bytes.Buffer
	fmt.Fprintf(&text, `%s
The electromagnetic self-force on a charge that orbits a Schwarzschild black hole, as
computed by the command %q of selfforce %s. Units have G = c = 1: M is the black
hole's mass and q the charge. An orbit is r = p/(1 + e cos chi).

%s
    What was asked for, and the hash of every table behind the results.
`, readmeTitle, m.Command, m.Version, resultdir.ManifestName)
	docs := map[string]string{}
	for _, s := range schemas.All() {
		docs[s.Name+".parquet"] = "    " + s.Doc + "\n"
	}
	for _, name := range slices.Sorted(maps.Keys(m.Files)) {
		fmt.Fprintf(&text, "%s\n%s", name, docs[name])
	}
	if all {
		fmt.Fprintf(&text, "%s\n    The recipe of every task, and every intermediate table.\n", storeFolder)
	} else if contents.Records > 0 {
		fmt.Fprintf(&text, "%s\n    The recipe of every task, without the intermediate tables.\n", storeFolder)
	}
	fmt.Fprintf(&text, `
Check the files:   sha256sum -c %s
Read a table:      pandas.read_parquet(FILE), or any other Parquet reader. Each column's unit
                   and meaning are in the file's metadata; pandas has the units in .attrs.
Carry on the work: selfforce import ARCHIVE --out DIR
`, sumsName)
	return text.Bytes()
}
