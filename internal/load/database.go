package load

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/google/shlex"

	"floyd"
)

const databaseName = "compile_commands.json"

// DatabaseFile returns the path of the request's compile_commands.json, or "" if it has none.
func (r Request) DatabaseFile() string {
	if r.Database == "" || filepath.Ext(r.Database) == ".json" {
		return r.Database
	}
	return filepath.Join(r.Database, databaseName)
}

// A compilation is an entry of a JSON compilation database.
type compilation struct {
	Directory string   `json:"directory"`
	File      string   `json:"file"`
	Command   string   `json:"command"`
	Arguments []string `json:"arguments"`
}

// readDatabase returns the C files of a database. Paths under the working folder are relative to it.
func readDatabase(path, workingDir string) ([]floyd.Source, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, errorAt(path, "cannot read the compilation database", err)
	}
	var entries []compilation
	if err := json.Unmarshal(data, &entries); err != nil {
		return nil, malformed(path, string(data), err)
	}
	var sources []floyd.Source
	for _, entry := range entries {
		if filepath.Ext(entry.File) != ".c" {
			continue
		}
		directory := absolute(absolute(workingDir, filepath.Dir(path)), entry.Directory)
		unit, err := entry.source(func(name string) string { return shortened(absolute(directory, name), workingDir) })
		if err != nil {
			return nil, errorAt(path, "in the command for "+entry.File, err)
		}
		sources = append(sources, unit)
	}
	return sources, nil
}

func malformed(path, text string, cause error) *Error {
	offset := 0
	if syntax, ok := errors.AsType[*json.SyntaxError](cause); ok {
		offset = int(syntax.Offset)
	} else if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](cause); ok {
		offset, cause = int(mistyped.Offset), fmt.Errorf("unexpected %s", mistyped.Value)
	}
	failure := errorAt(path, "this is not a compilation database", cause)
	before := text[:max(0, min(offset, len(text))-1)]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	failure.Line, failure.Column = 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(before[lineStart:])
	failure.LineText, _, _ = strings.Cut(text[lineStart:], "\n")
	return failure
}

func shortened(path, workingDir string) string {
	if relative, err := filepath.Rel(workingDir, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// source reads the flags that change what the preprocessor does, and refuses those
// that would make the compiler see another program than Floyd does.
func (c compilation) source(resolve func(path string) string) (floyd.Source, error) {
	arguments := c.Arguments
	if arguments == nil {
		var err error
		if arguments, err = shlex.Split(c.Command); err != nil {
			return floyd.Source{}, err
		}
	}
	unit := floyd.Source{Path: resolve(c.File)}
	dirs := map[string][]string{}
	for len(arguments) > 0 {
		if isUnmodelled(arguments[0]) {
			return unit, fmt.Errorf("the flag %s is not supported", arguments[0])
		}
		var flag, value string
		switch flag, value, arguments = nextFlag(arguments); flag {
		case "":
		case "-D":
			unit.Defines = append(unit.Defines, value)
		case "-U":
			unit.Defines = slices.DeleteFunc(unit.Defines, func(define string) bool { return macroName(define) == value })
		default:
			dirs[flag] = append(dirs[flag], resolve(value))
		}
	}
	unit.IncludeDirs = slices.Concat(dirs["-iquote"], dirs["-I"], dirs["-isystem"], dirs["-idirafter"])
	return unit, nil
}

// isUnmodelled reports whether a flag changes the program, or may hide one that does.
func isUnmodelled(argument string) bool {
	switch argument {
	case "-m16", "-m32", "-mx32", "-funsigned-char", "-fno-signed-char", "-fshort-enums":
		return true
	}
	if passed, found := strings.CutPrefix(argument, "-Wp,"); found {
		// Distributions pass this one to every compilation, and only their own headers heed it.
		return slices.ContainsFunc(strings.Split(passed, ","), func(flag string) bool {
			return !strings.Contains(flag, "_FORTIFY_SOURCE") && (isUnmodelled(flag) || hasPrefix(flag, "-D", "-U", "-I"))
		})
	}
	return hasPrefix(argument, "-include", "--include", "-imacros", "-fpack-struct", "@")
}

func hasPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// nextFlag takes one argument, or two if the second is the value of the first. The flag is empty if it does not matter.
func nextFlag(arguments []string) (flag, value string, rest []string) {
	for _, known := range []string{"-D", "-U", "-I", "-iquote", "-isystem", "-idirafter"} {
		switch attached, found := strings.CutPrefix(arguments[0], known); {
		case found && attached != "":
			return known, attached, arguments[1:]
		case found && len(arguments) > 1:
			return known, arguments[1], arguments[2:]
		}
	}
	return "", "", arguments[1:]
}

func macroName(define string) string {
	if end := strings.IndexAny(define, "=("); end >= 0 {
		return define[:end]
	}
	return define
}
