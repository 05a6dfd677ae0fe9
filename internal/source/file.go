// Package source decodes files as editors save them and turns offsets into lines and columns.
package source

import (
	"cmp"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is the decoded content of one file. It is immutable and safe to share.
type File struct {
	// Path is the name that the file was read under.
	Path string
	// Text is UTF-8 with "\n" or "\r\n" between lines and with continued lines joined. Offsets count in it.
	// One continuation is left in: the backslash of a line that ends in `/\`, which
	// annotations use for "and".
	Text string

	// physical is Text before lines were joined.
	physical string
	splices  []splice
	// verbatim says that Text is the content as it was read, but for a byte-order mark.
	verbatim bool

	indexOnce sync.Once
	// blocks holds a cursor for the start of each block of physical.
	blocks []cursor
}

// Shown returns the text as an editor shows it, before continued lines are joined.
func (f *File) Shown() string { return f.physical }

// A splice says that, from offset on, Text is shorter than the physical text by removed bytes.
type splice struct {
	offset, removed int32
}

// A Location is a place in a file.
type Location struct {
	File   *File
	Offset int
}

// StartOf is where a diagnostic about a whole file points.
func StartOf(path string) Location { return Location{File: &File{Path: path}} }

// Compare orders locations by path and offset, with those in no file first.
func Compare(left, right Location) int {
	return cmp.Or(cmp.Compare(left.path(), right.path()), cmp.Compare(left.Offset, right.Offset))
}

func (l Location) path() string {
	if l.File == nil {
		return ""
	}
	return l.File.Path
}

// Line returns the line that an editor shows the location on, from 1.
func (l Location) Line() int { return 1 + int(l.cursor().breaks) }

// Column returns the location's column, from 1. Every character counts as one, a tab too.
func (l Location) Column() int { return 1 + int(l.cursor().characters) }

// LineText returns the location's line as an editor shows it, without its line break.
func (l Location) LineText() string {
	file, at := l.File, l.cursor()
	// The line ends in the last block that starts in it or before it.
	last := sort.Search(len(file.blocks), func(i int) bool { return file.blocks[i].breaks > at.breaks }) - 1
	from := max(last*blockSize, int(at.lineStart))
	rest, _, _ := strings.Cut(file.physical[from:], "\n")
	return strings.TrimSuffix(file.physical[at.lineStart:from+len(rest)], "\r")
}

// cursor takes a time that does not grow with the length of the line.
func (l Location) cursor() cursor {
	file, offset := l.File, l.physicalOffset()
	file.indexOnce.Do(file.indexLines)
	block := offset / blockSize
	return file.blocks[block].past(file.physical, block*blockSize, offset)
}

func (l Location) physicalOffset() int {
	splices := l.File.splices
	passed := sort.Search(len(splices), func(i int) bool { return int(splices[i].offset) > l.Offset })
	if passed == 0 {
		return l.Offset
	}
	return l.Offset + int(splices[passed-1].removed)
}

func (f *File) indexLines() {
	f.blocks = make([]cursor, len(f.physical)/blockSize+1)
	for i := 1; i < len(f.blocks); i++ {
		f.blocks[i] = f.blocks[i-1].past(f.physical, (i-1)*blockSize, i*blockSize)
	}
}

// A cursor counts the line breaks before an offset, and the characters between it and the start of its line.
type cursor struct{ breaks, lineStart, characters int32 }

// past moves a cursor from one offset of a text to a later one.
func (c cursor) past(text string, from, to int) cursor {
	if last := strings.LastIndexByte(text[from:to], '\n'); last >= 0 {
		c = cursor{breaks: c.breaks + int32(strings.Count(text[from:to], "\n")), lineStart: int32(from + last + 1)}
		from += last + 1
	}
	for _, b := range []byte(text[from:to]) {
		if utf8.RuneStart(b) {
			c.characters++
		}
	}
	return c
}
