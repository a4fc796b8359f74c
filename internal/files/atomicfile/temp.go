package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A temporary name is tempPrefix, then the writer's host and process, so that
// what a killed process left can be told from what a living one is writing.
const tempPrefix = ".selfforce-tmp-"

var hostPrefix = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	return fmt.Sprintf("%s%08x-", tempPrefix, crc32.ChecksumIEEE([]byte(host)))
})

func tempName() string { return hostPrefix() + strconv.Itoa(os.Getpid()) + "-" + rand.Text() }

// createTemp makes a new file beside path.
func createTemp(path string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(path), tempName()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// IsTemp reports whether path is an unfinished file.
func IsTemp(path string) bool { return strings.HasPrefix(filepath.Base(path), tempPrefix) }

// Abandoned reports whether an unfinished file will never be finished: its
// writer ran on this machine and is gone, or has not touched it for that long.
func Abandoned(path string, patience time.Duration) bool {
	info, err := os.Lstat(path)
	if err != nil || !IsTemp(path) {
		return false
	}
	return time.Since(info.ModTime()) > patience || writerIsGone(info.Name())
}

func writerIsGone(name string) bool {
	rest, here := strings.CutPrefix(name, hostPrefix())
	number, _, _ := strings.Cut(rest, "-")
	pid, err := strconv.Atoi(number)
	if !here || err != nil || pid <= 0 {
		return false
	}
	process, err := os.FindProcess(pid) // fails only on Windows, where signals do not work
	if err != nil {
		return !errors.Is(err, os.ErrPermission)
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
