package cpp

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"floyd/internal/diag"
	"floyd/internal/source"
)

// A header is the operand of an #include.
type header struct {
	name   string
	quoted bool
	// next is for #include_next, which looks only after the current file's folder.
	next bool
}

// include reads the rest of an #include, and returns the file to enter, if any.
func (p *preprocessor) include(directive Token) inclusion {
	wanted, ok := p.readHeader()
	if !ok || p.amongArguments {
		p.fail(diag.Syntax, directive.offset, `#include needs "FILE" or <FILE>, and cannot stand among a macro's arguments`)
		return inclusion{}
	}
	wanted.next = directive.Text == "include_next"
	found, system := p.findHeader(wanted)
	if system && !p.inSystemFile() {
		p.systemHeaders = append(p.systemHeaders, systemHeader{wanted.name, p.epoch, found.file == nil && !isSystemHeader(wanted.name)})
	}
	code, message := found.failure()
	switch {
	case found.file == nil && wanted.quoted:
		p.fail(diag.IO, directive.offset, fmt.Sprintf("cannot find %q beside this file or in a folder given with -I", wanted.name))
	case found.file == nil:
		p.warn(diag.IO, directive.offset, fmt.Sprintf("cannot find <%s>; going on without it", wanted.name))
		if part := p.ownHeader(partFolder + wanted.name); part != nil && !p.onceOnly[part] && p.withinIncludeLimits(directive, part) {
			return inclusion{file: part, system: true}
		}
	case message != "":
		p.fail(code, directive.offset, fmt.Sprintf("cannot include %q: %s", wanted.name, message))
	case !p.onceOnly[found.file] && p.withinIncludeLimits(directive, found.file):
		if directive.Text == "import" {
			p.onceOnly[found.file] = true
		}
		return inclusion{file: found.file, system: system}
	}
	return inclusion{}
}

func (p *preprocessor) withinIncludeLimits(directive Token, file *source.File) bool {
	switch {
	case p.depth >= maxIncludeDepth:
		p.stop(directive.offset, fmt.Sprintf("includes are nested more than %d deep; does a file include itself?", maxIncludeDepth))
	case len(p.unit.inclusions) >= maxInclusions:
		p.stop(directive.offset, fmt.Sprintf("files are included more than the limit of %d times", maxInclusions))
	case p.includedBytes+len(file.Text) > maxIncludedBytes:
		p.stop(directive.offset, fmt.Sprintf("the included files come to more than the limit of %d MB", maxIncludedBytes>>20))
	}
	return !p.stopped
}

func (p *preprocessor) readHeader() (wanted header, ok bool) {
	// Between "<" and ">" there are no tokens and no comments.
	rest := strings.TrimLeft(p.lexer.text[p.lexer.offset:lineEnd(p.lexer.text, p.lexer.offset)], " \t")
	if end := strings.IndexByte(rest, '>'); end > 1 && rest[0] == '<' {
		p.lexer.offset = lineEnd(p.lexer.text, p.lexer.offset) - len(rest) + end + 1
		p.restOfLine()
		return header{name: rest[1:end]}, true
	}
	return p.headerOf(p.restOfLine())
}

func (p *preprocessor) headerOf(tokens []Token) (wanted header, ok bool) {
	if tokenAt(tokens, 0).Kind == Identifier {
		tokens = p.expandAll(tokens)
	}
	first := tokenAt(tokens, 0)
	if first.Kind == String && first.Text[0] == '"' {
		wanted = header{name: first.Text[1 : len(first.Text)-1], quoted: true}
	} else if end := slices.IndexFunc(tokens, func(token Token) bool { return token.is(">") }); first.is("<") && end > 0 {
		wanted = header{name: asWritten(tokens[1:end])}
	}
	return wanted, wanted.name != ""
}

// findHeader looks beside the current file, then in the -I folders, then among our own headers.
// The result has no file if the header is nowhere.
func (p *preprocessor) findHeader(wanted header) (found lookup, system bool) {
	for _, path := range p.candidatePaths(wanted) {
		if found := p.lookUp(path); !isMissing(found.err) {
			return found, false
		}
	}
	standard := p.ownHeader(wanted.name)
	if standard == nil && !p.inSystemFile() {
		for _, folder := range p.unit.options.AfterDirs {
			if found := p.lookUp(filepath.Join(folder, wanted.name)); !isMissing(found.err) {
				return found, false
			}
		}
	}
	return lookup{file: standard}, true
}

// ownHeader is standardHeader, but gives one file for each name.
func (p *preprocessor) ownHeader(name string) *source.File {
	standard, isRead := p.ownHeaders[name]
	if !isRead {
		standard = standardHeader(name)
		p.ownHeaders[name] = standard
	}
	return standard
}

func (p *preprocessor) candidatePaths(wanted header) []string {
	if p.inSystemFile() {
		return nil
	}
	if filepath.IsAbs(wanted.name) {
		return []string{filepath.Clean(wanted.name)}
	}
	var paths []string
	if wanted.quoted && !wanted.next {
		paths = append(paths, filepath.Join(filepath.Dir(p.file().Path), wanted.name))
	}
	folders := p.unit.options.IncludeDirs
	if wanted.quoted {
		folders = slices.Concat(p.unit.options.QuoteDirs, folders)
	}
	for _, folder := range folders {
		paths = append(paths, filepath.Join(folder, wanted.name))
	}
	if wanted.next {
		return paths[slices.Index(paths, p.file().Path)+1:]
	}
	return paths
}

// isMissing counts a folder as no file, so that a search goes past it.
func isMissing(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) || errors.Is(err, syscall.EISDIR)
}

// lookUp asks the Reader for a path, once.
func (p *preprocessor) lookUp(path string) lookup {
	index, known := p.lookupIndex[filepath.Clean(path)]
	if !known {
		index = len(p.unit.lookups)
		p.lookupIndex[filepath.Clean(path)] = index
		content, err := p.read(path)
		p.unit.lookups = append(p.unit.lookups, newLookup(path, content, err))
	}
	return p.unit.lookups[index]
}

func newLookup(path, content string, err error) lookup {
	if err != nil {
		content = ""
	}
	file, refusal := source.Decode(path, content)
	return lookup{path: path, content: content, err: err, file: file, refusal: refusal}
}

// failure says why the file cannot be used. The message is empty if it can.
func (l lookup) failure() (code diag.Code, message string) {
	var pathError *fs.PathError
	switch {
	case errors.Is(l.err, fs.ErrNotExist):
		return diag.IO, "there is no such file"
	case errors.As(l.err, &pathError):
		return diag.IO, "cannot read the file: " + pathError.Err.Error()
	case l.err != nil:
		return diag.IO, "cannot read the file: " + l.err.Error()
	case errors.Is(l.refusal, source.ErrTooLarge):
		return diag.Limit, l.refusal.Error()
	case l.refusal != nil:
		return diag.Syntax, l.refusal.Error()
	}
	return "", ""
}
