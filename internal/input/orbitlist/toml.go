package orbitlist

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
)

// Document is a survey's TOML file.
type Document struct {
	// Settings holds the text of each key, as the flag of that name would take it.
	Settings map[string]string
	// The key orbits holds the orbits themselves, or the name of a table.
	List  *List
	Table string
}

// TOML reads a survey's TOML file. name is for messages.
func TOML(name string, r io.Reader) (*Document, error) {
	d := &Document{Settings: map[string]string{}}
	if err := d.read(r); err != nil {
		return nil, refusal.Errorf("%s: %v", name, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return d, nil
}

func (d *Document) read(r io.Reader) error {
	text, err := readText(r)
	if err != nil {
		return err
	}
	if err := checkBulk(text); err != nil {
		return err
	}
	var keys map[string]any
	if _, err := toml.Decode(strings.ToValidUTF8(text, "\ufffd"), &keys); err != nil {
		return err
	}
	if len(keys) > mostKeys {
		return errors.New("it has too many keys for a survey")
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		flag := strings.ReplaceAll(key, "_", "-")
		if _, twice := d.Settings[flag]; twice {
			return fmt.Errorf("%s is given twice", quote(flag))
		}
		switch c := newColumn(key); {
		case key == "orbits":
			err = d.readOrbits(keys[key])
		case spin.matches(c):
			if value := fmt.Sprint(keys[key]); value != "0" && value != "[0]" {
				err = errors.New("this is a spin, and selfforce treats only a black hole without spin: remove the key, or make it 0")
			}
		default:
			d.Settings[flag], err = flagText(flag, keys[key])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", quote(key), err)
		}
	}
	return nil
}

// flagText spells a value as on the command line.
func flagText(flag string, value any) (string, error) {
	switch value := value.(type) {
	case string:
		if strings.Contains(value, "\ufffd") {
			return "", errors.New("it has a character in an unknown encoding: save the file as UTF-8")
		}
		return value, nil
	case int64:
		return strconv.FormatInt(value, 10), nil
	case float64:
		return naming.Number(value), nil
	case bool:
		return strconv.FormatBool(value), nil
	case []any:
		items := make([]string, len(value))
		for i, item := range value {
			var err error
			if items[i], err = flagText(flag, item); err != nil {
				return "", err
			}
			if flag == "sbatch" { // each item is one word
				items[i] = "'" + strings.ReplaceAll(items[i], "'", `'\''`) + "'"
			}
		}
		switch flag {
		case "window":
			return strings.Join(items, ":"), nil
		case "sbatch":
			return strings.Join(items, " "), nil
		}
		return strings.Join(items, ","), nil
	}
	return "", errors.New("give a number, a string or a list of them; settings stand at the top of the file, under no [heading]")
}

func (d *Document) readOrbits(value any) error {
	var items []any
	switch value := value.(type) {
	case string:
		d.Table = value
		return nil
	case []any:
		items = value
	case []map[string]any:
		for _, item := range value {
			items = append(items, item)
		}
	}
	if len(items) == 0 {
		return errors.New(`give the name of a table, or pairs as in [[7.2, 0.5], [10, 0]]`)
	}
	d.List = &List{}
	layouts := map[string]*layout{}
	for i, item := range items {
		label := takeLabel(item)
		names, cells := namedNumbers(item)
		id := strings.Join(names, "\n")
		if layouts[id] == nil {
			layouts[id] = strictLayout(names)
		}
		err := errNoOrbit
		if l := layouts[id]; l != nil {
			err = d.List.addRow(l, cells, label)
		}
		if err != nil {
			return fmt.Errorf("orbit %d: %w", i+1, err)
		}
	}
	return nil
}

var errNoOrbit = errors.New("give only its two numbers, as [7.2, 0.5], {p = 7.2, e = 0.5} or {speed = 0.2, impact = 21}; settings stand above the orbits")

// namedNumbers turns [p, e], or {p = …, e = …} and the like, into the header and
// the row of a table. Both are nil for anything else.
func namedNumbers(item any) (names, cells []string) {
	const mostNames = 10
	values, _ := item.([]any)
	if named, ok := item.(map[string]any); ok && len(named) <= mostNames {
		names = slices.Sorted(maps.Keys(named))
		for _, name := range names {
			values = append(values, named[name])
		}
	} else if len(values) == 2 {
		names = []string{"p", "e"}
	}
	for _, value := range values {
		switch value.(type) {
		case int64, float64:
			cells = append(cells, fmt.Sprint(value))
		default:
			return nil, nil
		}
	}
	return names, cells
}

// strictLayout is nil unless every key is read. A key that is not would be a
// setting in the wrong place, and TOML's keys heed case, so E is no e.
func strictLayout(names []string) *layout {
	l := newLayout(names, ways)
	if l == nil || l.fault != nil || l.readsCapitalE() || len(l.named)+len(l.spins) < len(names) {
		return nil
	}
	return l
}
