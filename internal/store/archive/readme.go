package archive

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/run/resultdir"
	"github.com/selfforce/selfforce/schemas"
)

// readmeTitle begins the first member of every archive.
const readmeTitle = "An archive of selfforce, format 1\n"

// topic says what the results are of, from the field that the manifest's request names.
func topic(m resultdir.Manifest) string {
	var asked struct {
		Field    string
		Settings struct{ Field string } // of a survey
	}
	_ = json.Unmarshal(m.Request, &asked) // a request without a field has the default
	f, err := catalog.Named(cmp.Or(asked.Field, asked.Settings.Field))
	switch {
	case err != nil:
		return "The field of a particle near a Schwarzschild black hole"
	case !f.Traits().Force:
		return fmt.Sprintf("The radiation of a particle near a Schwarzschild black hole, for the field %q", f.Traits().Name)
	}
	return fmt.Sprintf("The self-force on a charge near a Schwarzschild black hole, for the field %q", f.Traits().Name)
}

func readme(m resultdir.Manifest, contents Contents, all bool) []byte {
	var text bytes.Buffer
	fmt.Fprintf(&text, `%s
%s,
as computed by the command %q of selfforce %s. Units have G = c = 1: M is the black
hole's mass, q the particle's charge and mu its mass. An orbit is r = p/(1 + e cos chi).
A scattering orbit has e > 1, the speed v at infinity and the impact parameter b.

%s
    What was asked for, and the hash of every table behind the results.
`, readmeTitle, topic(m), m.Command, m.Version, resultdir.ManifestName)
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
