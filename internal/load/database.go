package load

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"floyd"
	"floyd/internal/project"
	"floyd/internal/source"
)

const databaseName = "compile_commands.json"

// DatabaseFile returns the path of the request's compile_commands.json, or "" if it has none.
func (r Request) DatabaseFile() string {
	if r.Database == "" || strings.EqualFold(filepath.Ext(r.Database), ".json") {
		return r.Database
	}
	return filepath.Join(r.Database, databaseName)
}

// An entry is one of a JSON compilation database.
type entry struct {
	Directory string   `json:"directory"`
	File      string   `json:"file"`
	Command   string   `json:"command"`
	Arguments []string `json:"arguments"`

	place source.Location
	// flaw says what is wrong with its form, if anything.
	flaw string
}

// readDatabase fails only if the file is no list. A flaw in one entry spoils no other.
func readDatabase(path string) ([]entry, error) {
	content, err := readAtMost(path, maxDatabaseSize+1)
	if len(content) > maxDatabaseSize {
		err = fmt.Errorf("it is larger than the limit of %d MB", maxDatabaseSize>>20)
	}
	if err != nil {
		return nil, errorAt(path, "cannot read the compilation database", err)
	}
	file := source.DecodeData(path, content)
	decoder := json.NewDecoder(strings.NewReader(file.Text))
	if opening, _ := decoder.Token(); opening != json.Delim('[') {
		return nil, malformed(file)
	}
	var entries []entry
	for decoder.More() {
		rest := strings.TrimLeft(file.Text[decoder.InputOffset():], ", \t\r\n")
		next := entry{place: source.Location{File: file, Offset: len(file.Text) - len(rest)}}
		err := decoder.Decode(&next)
		if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			next.flaw = "its entry has an unexpected " + mistyped.Value
		} else if err != nil {
			return nil, malformed(file)
		}
		entries = append(entries, next)
	}
	closing, _ := decoder.Token()
	if _, err := decoder.Token(); closing != json.Delim(']') || !errors.Is(err, io.EOF) {
		return nil, malformed(file)
	}
	return entries, nil
}

// malformed finds the place that a decoder of a stream does not tell.
func malformed(file *source.File) *Error {
	offset, cause := 0, errors.New("it is not a list of entries")
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(file.Text), new(struct{}))); ok {
		offset, cause = max(0, int(syntax.Offset)-1), syntax
	}
	place := source.Location{File: file, Offset: offset}
	return &Error{
		floyd.Position{File: file.Path, Line: place.Line(), Column: place.Column(), LineText: place.LineText()},
		"this is not a compilation database: " + cause.Error(),
	}
}

// A compilation is an entry as Floyd understands it.
type compilation struct {
	// path is absolute, and has no link but perhaps the file itself.
	path string
	// isC is set if the entry seems to be for a C file.
	isC bool
	project.Command
}

// compilation gives an entry that names no file the database's own path, so that its flaw is reported.
func (e entry) compilation(disk *disk) compilation {
	database := e.place.File.Path
	directory := disk.folder(disk.folder(disk.workingDir, filepath.Dir(database)), e.Directory)
	made := compilation{path: disk.file(directory, e.File), isC: filepath.Ext(e.File) == ".c"}
	if e.File == "" {
		made.path, made.isC = disk.file(disk.workingDir, database), true
	}
	reader := newFlagReader(disk, directory, made.path)
	if err := e.readInto(reader); err != nil {
		made.Refusal = err.Error()
	} else {
		made.Options, made.Compiler, made.Doubts = reader.options(), reader.chosen, reader.doubts
	}
	made.Entry, made.isC = e.place, made.isC || reader.saysC
	return made
}

func (e entry) readInto(reader *flagReader) (err error) {
	words := e.Arguments
	switch {
	case e.flaw != "":
		return errors.New(e.flaw)
	case e.File == "":
		return errors.New("an entry names no file")
	case len(words) == 0:
		words, err = splitCommand(e.Command)
	}
	if err != nil {
		return err
	}
	return reader.readCommand(words)
}
