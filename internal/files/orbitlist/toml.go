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

	"github.com/selfforce/selfforce/internal/flow/plan"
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
		return nil, plan.Invalid("%s: %v", name, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return d, nil
}

// mostDepth bounds nesting, on which the TOML library spends unbounded time and memory.
const mostDepth = 100

func (d *Document) read(r io.Reader) error {
	text, err := readText(r)
	if err != nil {
		return err
	}
	if depth(text) > mostDepth {
		return errors.New("its brackets or keys are nested too deeply for a survey")
	}
	var keys map[string]any
	if _, err := toml.Decode(strings.ToValidUTF8(text, "\ufffd"), &keys); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		flag := strings.ReplaceAll(key, "_", "-")
		if _, twice := d.Settings[flag]; twice {
			return fmt.Errorf("%s is given twice", quote(flag))
		}
		if key == "orbits" {
			err = d.readOrbits(keys[key])
		} else {
			d.Settings[flag], err = flagText(flag, keys[key])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", quote(key), err)
		}
	}
	return nil
}

// depth is an upper bound, near enough, on how deeply a TOML text nests.
func depth(text string) int {
	deepest, open := 0, 0
	for line := range strings.Lines(text) {
		key, _, _ := strings.Cut(line, "=")
		if strings.HasPrefix(strings.TrimSpace(line), "#") {
			continue
		}
		deepest = max(deepest, strings.Count(key, ".")-strings.Count(key, ","))
		for _, c := range []byte(line) {
			switch c {
			case '[', '{':
				open++
			case ']', '}':
				open = max(0, open-1)
			}
			deepest = max(deepest, open)
		}
	}
	return deepest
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
		return plan.Number(value), nil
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
	for i, item := range items {
		p, e, err := pair(item)
		if err == nil {
			err = d.List.add(p, e)
		}
		if err != nil {
			return fmt.Errorf("orbit %d: %w", i+1, err)
		}
	}
	return nil
}

// pair reads [p, e] or {p = …, e = …}, where e defaults to 0.
func pair(item any) (p, e float64, err error) {
	values, _ := item.([]any)
	if named, ok := item.(map[string]any); ok {
		all := map[string]any{"e": 0.0}
		maps.Copy(all, named)
		if len(all) == 2 {
			values = []any{all["p"], all["e"]}
		}
	}
	var numbers []float64
	for _, value := range values {
		switch x := value.(type) {
		case int64:
			numbers = append(numbers, float64(x))
		case float64:
			numbers = append(numbers, x)
		}
	}
	if len(values) != 2 || len(numbers) != 2 {
		return 0, 0, errors.New("give only its two numbers, as [7.2, 0.5] or {p = 7.2, e = 0.5}; settings stand above the orbits")
	}
	return numbers[0], numbers[1], nil
}
