// Package source decodes files as editors save them and turns offsets into lines and columns.
package source

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// blockSize is how many bytes share one entry of a file's line index.
const blockSize = 512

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
	// breaksBefore counts the line breaks before each block of physical.
	breaksBefore []int32
}

// A splice says that, from offset on, Text is shorter than the physical text by removed bytes.
type splice struct {
	offset, removed int32
}

// A Location is a place in a file.
type Location struct {
	File   *File
	Offset int
}

// Line returns the line that an editor shows the location on, from 1.
func (l Location) Line() int {
	file := l.File
	file.indexOnce.Do(file.indexLines)
	offset := l.physicalOffset()
	block := offset / blockSize
	return 1 + int(file.breaksBefore[block]) + strings.Count(file.physical[block*blockSize:offset], "\n")
}

// Column returns the location's column, from 1. Every character counts as one, a tab too.
func (l Location) Column() int {
	before := l.File.physical[:l.physicalOffset()]
	return 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
}

// LineText returns the location's line as an editor shows it, without its line break.
func (l Location) LineText() string {
	physical := l.File.physical
	start := strings.LastIndexByte(physical[:l.physicalOffset()], '\n') + 1
	line, _, _ := strings.Cut(physical[start:], "\n")
	return strings.TrimSuffix(line, "\r")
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
	f.breaksBefore = make([]int32, len(f.physical)/blockSize+1)
	for i := 1; i < len(f.breaksBefore); i++ {
		breaks := strings.Count(f.physical[(i-1)*blockSize:i*blockSize], "\n")
		f.breaksBefore[i] = f.breaksBefore[i-1] + int32(breaks)
	}
}
