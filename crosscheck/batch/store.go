package batch

// A file of results only ever grows by whole lines, each synced to the disk, or
// is replaced in one step by a complete new file. So whenever a run stops, at
// worst the last line is torn. The next run cuts it off.

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

// A store is a file of results that one run has to itself.
type store struct {
	path    string
	unlock  func() error
	file    *os.File
	records map[int]Record // by index
	failure error          // of a write
}

func openStore(path, run string, warn func(string)) (*store, error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, graph.Inputf("%s is no regular file, so a run could not go on from it", path)
	}
	unlock, err := lockFor(path, warn)
	if err != nil {
		return nil, err
	}
	s := &store{path: path, unlock: unlock, records: map[int]Record{}}
	if err := s.load(run, warn); err != nil {
		return nil, errors.Join(err, s.close())
	}
	return s, nil
}

func (s *store) load(run string, warn func(string)) error {
	data, err := os.ReadFile(s.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	records, err := parseRecords(s.path, data, warn)
	if err != nil {
		return err
	}
	for _, r := range records {
		if r.Run != run {
			return graph.Inputf("%s holds the results of other graphs, or of other --digits or --search; choose another file", s.path)
		}
		s.records[r.Index] = r
	}
	if whole := bytes.LastIndexByte(data, '\n') + 1; whole < len(data) && !json.Valid(data[whole:]) {
		if err := os.Truncate(s.path, int64(whole)); err != nil {
			return err
		}
		data = data[:whole]
	}
	s.file, err = os.OpenFile(s.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err == nil && len(data) > 0 && data[len(data)-1] != '\n' {
		_, err = s.file.WriteString("\n")
	}
	return err
}

// recordStart is how each line begins.
const recordStart = `{"format":`

// parseRecords skips damaged lines, but refuses a file that is something else
// altogether, so that it is not overwritten.
func parseRecords(path string, data []byte, warn func(string)) ([]Record, error) {
	var records []Record
	var damaged []int
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	for i, line := range bytes.Split(data, []byte("\n")) {
		var r Record
		switch err := json.Unmarshal(line, &r); {
		case len(bytes.TrimSpace(line)) == 0:
		case r.Format > formatVersion:
			return nil, graph.Inputf("%s: line %d has the format %d, which needs a newer version of this program", path, i+1, r.Format)
		case err == nil && r.Run == "":
			return nil, graph.Inputf("%s: line %d is no result of a census", path, i+1)
		case err != nil || r.Format < 1 || r.Index < 1 || r.Index > r.Total || !slices.Contains(statuses, r.Status):
			damaged = append(damaged, i+1)
		default:
			records = append(records, r)
		}
	}
	// A crash of the machine can leave zeros in place of data.
	start := bytes.TrimSpace(bytes.Trim(data, "\x00"))
	start = start[:min(len(start), len(recordStart))]
	if len(records) == 0 && !bytes.HasPrefix([]byte(recordStart), start) {
		return nil, graph.Inputf("%s is no file of results of a census", path)
	}
	for _, line := range damaged {
		warn(fmt.Sprintf("%s: line %d is torn or damaged, and is left out", path, line))
	}
	return records, nil
}

// lookup works on a nil store too.
func (s *store) lookup(index int) (Record, bool) {
	if s == nil {
		return Record{}, false
	}
	r, ok := s.records[index]
	return r, ok
}

func (s *store) add(r Record) error {
	if s.failure != nil {
		return s.failure // Nothing may follow a torn line.
	}
	s.records[r.Index] = r
	if _, s.failure = r.WriteTo(s.file); s.failure == nil {
		s.failure = s.file.Sync()
	}
	return s.failure
}

// tidy leaves one line for each graph, in order.
func (s *store) tidy() error {
	file := s.file
	s.file = nil
	if err := file.Close(); err != nil {
		return err
	}
	return replaceFile(s.path, inOrder(s.records))
}

func inOrder(records map[int]Record) []Record {
	return slices.SortedFunc(maps.Values(records), func(a, b Record) int { return a.Index - b.Index })
}

// replaceFile changes the file in one step, or not at all.
func replaceFile(path string, records []Record) error {
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil {
		_ = file.Chmod(info.Mode()) // Not every file system has modes.
	}
	buffer := bufio.NewWriter(file)
	for _, r := range records {
		_, _ = r.WriteTo(buffer) // Flush reports the error.
	}
	if err = errors.Join(buffer.Flush(), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

func (s *store) close() (err error) {
	if s.file != nil {
		err = s.file.Close()
	}
	return errors.Join(err, s.unlock())
}
