package orbitlist

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// readText returns a file's text, with every line ending in \n. A legacy code
// page needs no decoding, since all that is read of the text is ASCII.
func readText(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	switch {
	case err != nil:
		return "", err
	case len(data) > MaxFileSize:
		return "", fmt.Errorf("the file is larger than the limit of %d MiB: drop other columns, or split it", MaxFileSize>>20)
	}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	if bytes.ContainsRune(data, 0) {
		return "", errors.New("this is not a text file: save a spreadsheet as CSV, and unpack a compressed file")
	}
	// Files that were joined have a byte-order mark each, and DOS ends a file with Ctrl-Z.
	return strings.NewReplacer("\ufeff", "", "\x1a", "", "\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u00a0", " ").Replace(string(data)), nil
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, or by the zeros of an ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	switch head := string(data[:min(4, len(data))]); {
	case len(head) < 4:
		return nil
	case head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe" || head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[:2] == "\xfe\xff" || head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
