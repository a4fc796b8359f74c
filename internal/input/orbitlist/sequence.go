package orbitlist

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
)

// A Sequence is a list of times that may be too long to hold: its ranges are not written out.
type Sequence []progression

// TimeSequence is like Times, for at most so many.
func TimeSequence(text string, most int) (s Sequence, err error) {
	for item := range strings.SplitSeq(text, ",") {
		next, err := parseRange(item, most-s.Len())
		if errors.Is(err, errTooMany) {
			err = fmt.Errorf("that is more than %d times, which is the limit: take longer steps, or make several calls", most)
		}
		if err != nil {
			return nil, hintFile(text, listError(timesFlag, text, err))
		}
		s = append(s, next)
	}
	return s, nil
}

// SequenceFile is like TimesFile, but also reads an array that numpy.save wrote.
func SequenceFile(name string, r io.Reader) (Sequence, error) {
	buffered, read := bufio.NewReader(r), readTimes
	if head, _ := buffered.Peek(len(numpyMagic)); string(head) == numpyMagic {
		read = readNumPy
	}
	times, err := read(buffered)
	if err != nil {
		return nil, refusal.Errorf("%s: %v", name, err)
	}
	return Sequence{{len(times), func(i int) float64 { return times[i] }}}, nil
}

// Len counts the times.
func (s Sequence) Len() (n int) {
	for _, p := range s {
		n += p.count
	}
	return n
}

// Batches yields the times in order, so many at once. It reuses the slice.
func (s Sequence) Batches(size int) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		batch := make([]float64, 0, min(size, s.Len()))
		for _, p := range s {
			for i := range p.count {
				if batch = append(batch, p.at(i)); len(batch) == size {
					if !yield(batch) {
						return
					}
					batch = batch[:0]
				}
			}
		}
		if len(batch) > 0 {
			yield(batch)
		}
	}
}

// Bounds returns the least and the greatest time. They are NaN if any time is, and 0 if there is none.
func (s Sequence) Bounds() (least, greatest float64) {
	if s.Len() == 0 {
		return 0, 0
	}
	least, greatest = math.Inf(1), math.Inf(-1)
	for batch := range s.Batches(1 << 10) {
		for _, t := range batch {
			least, greatest = min(least, t), max(greatest, t)
		}
	}
	return least, greatest
}

const numpyMagic = "\x93NUMPY"

// readNumPy reads version 1 of the format .npy, which is the one that an array of numbers is saved in.
func readNumPy(r io.Reader) (times []float64, err error) {
	var start struct {
		Magic   [len(numpyMagic)]byte
		Version [2]byte
		Length  uint16
	}
	err = binary.Read(r, binary.LittleEndian, &start)
	header := make([]byte, start.Length)
	if _, errHeader := io.ReadFull(r, header); err != nil || errHeader != nil {
		return nil, errors.New("this NumPy file is cut short: save it again")
	}
	match := regexp.MustCompile(`'descr': '<f8'.*'shape': \((\d+),\)`).FindSubmatch(header)
	if start.Version[0] != 1 || match == nil {
		return nil, errors.New("this NumPy file is not one row of 64-bit floats: save numpy.ravel(times).astype(float)")
	}
	data, err := io.ReadAll(r)
	if count, _ := strconv.Atoi(string(match[1])); err != nil || len(data)%8 != 0 || len(data)/8 != count {
		return nil, fmt.Errorf("this NumPy file should hold %s times, and has %d bytes of them: save it again", match[1], len(data))
	}
	times = make([]float64, len(data)/8)
	for i := range times {
		times[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[8*i:]))
	}
	return times, nil
}
