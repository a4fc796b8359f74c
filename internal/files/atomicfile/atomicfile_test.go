package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	path, failure := filepath.Join(t.TempDir(), "f"), errors.New("failure")
	first := Write(path, Bytes([]byte("old")))
	second := Write(path, func(w io.Writer) error { return errors.Join(Bytes(make([]byte, 1<<16))(w), failure) })
	data, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); first != nil || !errors.Is(second, failure) || string(data) != "old" || len(entries) != 1 {
		t.Errorf("got %v, %v, %.9q and %v", first, second, data, entries)
	}
}

func TestOnlyTheFilesOfDeadWritersAreAbandoned(t *testing.T) {
	dead := exec.Command(os.Args[0], "-test.run=^$")
	if err := dead.Run(); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][2]bool{ // with much patience, and with none
		tempName(): {false, true},
		fmt.Sprint(hostPrefix(), dead.Process.Pid, "-x"):             {true, true},
		fmt.Sprint(tempPrefix, "otherhost-", dead.Process.Pid, "-x"): {false, true},
		"notes.tmp": {false, false},
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
		if got := [2]bool{Abandoned(path, time.Hour), Abandoned(path, -time.Hour)}; got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
