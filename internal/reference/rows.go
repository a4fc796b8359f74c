package reference

import (
	"os"
	"testing"

	"github.com/selfforce/selfforce/internal/files/table"
)

// Rows reads one table of a result, whose files are given by the names of their tables.
func Rows[R any](t testing.TB, files map[string]string, of *table.Table[R]) []R {
	t.Helper()
	data, err := os.ReadFile(files[of.Name])
	if err != nil {
		t.Fatal(err)
	}
	rows, err := of.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}
