package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/macho"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/selfforce/selfforce/internal/run/pipeline"
)

var repository = os.DirFS("../..")

// standIn saves compiling the program for six platforms.
func standIn(platform, _ string) (build, error) {
	return build{platform, []byte("for " + platform), files{"go/LICENSE": []byte("Go's")}, 13}, nil
}

func read(t *testing.T, from fs.FS, name string) string {
	t.Helper()
	data, err := fs.ReadFile(from, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEachPlatformHasAWheelWithItsProgram(t *testing.T) {
	stem := "selfforce-" + pipeline.Version // so pyproject.toml must have the program's version
	for platform, want := range map[string]struct{ tags, program string }{
		"linux-amd64":   {"manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64", "selfforce"},
		"linux-arm64":   {"manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64", "selfforce"},
		"darwin-amd64":  {"macosx_13_0_x86_64", "selfforce"},
		"darwin-arm64":  {"macosx_13_0_arm64", "selfforce"},
		"windows-amd64": {"win_amd64", "selfforce.exe"},
		"windows-arm64": {"win_arm64", "selfforce.exe"},
	} {
		t.Run(platform, func(t *testing.T) {
			out, name := t.TempDir(), stem+"-py3-none-"+want.tags+".whl"
			if err := release(repository, out, []string{platform}, standIn); err != nil {
				t.Fatal(err)
			}
			data := []byte(read(t, os.DirFS(out), name))
			wheel, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
			if err != nil {
				t.Fatal(err)
			}
			has := func(from fs.FS, name, part string) {
				t.Helper()
				if text := read(t, from, name); !strings.Contains(text, part) {
					t.Errorf("%s lacks %q:\n%s", name, part, text)
				}
			}
			info, program := stem+".dist-info/", stem+".data/scripts/"+want.program
			has(os.DirFS(out), "SHA256SUMS", fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name))
			has(wheel, program, "for "+platform)
			has(wheel, "selfforce/__init__.py", "import")
			has(wheel, info+"licenses/LICENSE", "MIT")
			has(wheel, info+"licenses/go/LICENSE", "Go's")
			has(wheel, info+"METADATA", "Requires-Dist: matplotlib>=3.6; extra == 'plot'\n")
			has(wheel, info+"METADATA", "License-File: LICENSE\nLicense-File: go/LICENSE\n")
			for tag := range strings.SplitSeq(want.tags, ".") {
				has(wheel, info+"WHEEL", "Tag: py3-none-"+tag+"\n")
			}
			for _, file := range wheel.File {
				if file.Flags&0x8 != 0 {
					t.Errorf("%s has a data descriptor, which PyPI refuses", file.Name)
				}
				if executable := file.Mode()&0o111 != 0; executable != (file.Name == program) {
					t.Errorf("%s has the mode %v", file.Name, file.Mode())
				}
				if content := read(t, wheel, file.Name); file.Name != info+"RECORD" {
					sum := sha256.Sum256([]byte(content))
					has(wheel, info+"RECORD", fmt.Sprintf("%s,sha256=%s,%d\n", file.Name, base64.RawURLEncoding.EncodeToString(sum[:]), len(content)))
				}
			}
		})
	}
}

func TestAPlatformThatPipDoesNotKnowHasOnlyAnArchive(t *testing.T) {
	out := t.TempDir()
	err := release(repository, out, []string{"freebsd-amd64"}, standIn)
	if made, _ := filepath.Glob(filepath.Join(out, "selfforce-*")); err != nil || len(made) != 1 || !strings.HasSuffix(made[0], "freebsd-amd64.tar.gz") {
		t.Errorf("got %v, %v", made, err)
	}
}

func TestTheArchiveHasAllThatItsReadmeLinksTo(t *testing.T) {
	built, _ := standIn("windows-amd64", "")
	a, err := archive(repository, "1", built)
	if err != nil || a.name != "selfforce-1-windows-amd64.zip" {
		t.Fatal(a.name, err)
	}
	unpacked := fstest.MapFS{}
	for name, content := range a.files {
		unpacked[strings.TrimPrefix(name, "selfforce-1-windows-amd64/")] = &fstest.MapFile{Data: content}
	}
	names := []string{"selfforce.exe", "examples/first_plot.py"}
	for _, link := range regexp.MustCompile(`\]\((.*?)\)`).FindAllStringSubmatch(read(t, unpacked, "README.md"), -1) {
		names = append(names, link[1])
	}
	for _, name := range names {
		if _, err := fs.Stat(unpacked, name); err != nil {
			t.Error(err)
		}
	}
}

func TestMetadataIsNeverDroppedInSilence(t *testing.T) {
	tree := fstest.MapFS{"python/pyproject.toml": {Data: []byte("[project]\nname = 'x'\nkeywords = ['y']")}}
	if _, err := readProject(tree); err == nil || !strings.Contains(err.Error(), "project.keywords") {
		t.Errorf("got %v", err)
	}
	p := project{Extras: map[string][]string{"x": {"y; os_name == 'nt' or os_name == 'java'"}}}
	if got := string(p.metadata(nil)); !strings.Contains(got, "y; (os_name == 'nt' or os_name == 'java') and extra == 'x'\n") {
		t.Errorf("got %s", got)
	}
}

func TestTheLicencesOfAllLinkedCodeAreShipped(t *testing.T) {
	t.Chdir("../..")
	found, err := licenses(nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{
		"go/LICENSE", "github.com/golang/freetype/licenses/ftl.txt", "github.com/apache/thrift/NOTICE",
		"gonum.org/v1/gonum/THIRD_PARTY_LICENSES/Cephes-LICENSE", "github.com/klauspost/compress/zstd/internal/xxhash/LICENSE.txt",
	} {
		if len(found[name]) == 0 {
			t.Errorf("%s is missing", name)
		}
	}
	if _, err := termsOf(fstest.MapFS{"x/x.go": {}, "x/license.go": {}}, "x", "x"); err == nil {
		t.Error("a package with no licence was let in")
	}
}

func TestTheOldestMacOSIsReadFromTheProgram(t *testing.T) {
	header := []uint32{macho.Magic64, uint32(macho.CpuArm64), 0, uint32(macho.TypeExec), 1, 24, 0, 0}
	program, _ := binary.Append(nil, binary.LittleEndian, append(header, 0x32, 24, 1, 14<<16, 26<<16, 0))
	if got, err := oldestMacOS(program); got != 14 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestTheCitationHasADate(t *testing.T) {
	_, rest, _ := strings.Cut(read(t, repository, "CITATION.cff"), "\ndate-released: ")
	date, _, _ := strings.Cut(rest, "\n")
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		t.Error(err)
	}
}
