package lsp

import (
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"floyd/internal/lsp/protocol"
	"floyd/internal/source"
)

// byteOrderMark counts as a character to the client, and not to package source.
const byteOrderMark = "\uFEFF"

// apply returns the text after a change.
func apply(text string, change protocol.ContentChange) string {
	if change.Range == nil {
		return change.Text
	}
	from, to := offsetOf(text, change.Range.Start), offsetOf(text, change.Range.End)
	return text[:min(from, to)] + change.Text + text[max(from, to):]
}

// offsetOf takes a position past the end of its line, or of the text, for that end,
// and one inside a surrogate pair for the start of the pair.
func offsetOf(text string, position protocol.Position) int {
	offset := lineStart(text, position.Line)
	for left := int64(position.Character); offset < len(text); {
		character, size := utf8.DecodeRuneInString(text[offset:])
		if left -= int64(utf16.RuneLen(character)); left < 0 || character == '\n' || character == '\r' {
			break
		}
		offset += size
	}
	return offset
}

// lineStart counts "\n", "\r\n" and "\r" as one line break each.
func lineStart(text string, line uint32) int {
	// Whole blocks are counted first, which is many times quicker than a loop over bytes.
	const blockSize = 4096
	offset, left := 0, int64(line)
	for offset+blockSize < len(text) {
		block := text[offset : offset+blockSize]
		breaks := strings.Count(block, "\n")
		if returns := strings.Count(block, "\r"); returns > 0 {
			breaks += returns - strings.Count(text[offset:offset+blockSize+1], "\r\n")
		}
		if int64(breaks) >= left {
			break
		}
		offset, left = offset+blockSize, left-int64(breaks)
	}
	for ; left > 0 && offset < len(text); offset++ {
		if text[offset] == '\n' || text[offset] == '\r' && !strings.HasPrefix(text[offset+1:], "\n") {
			left--
		}
	}
	return offset
}

func unitsIn(text string) uint32 {
	units := 0
	for _, character := range text {
		units += utf16.RuneLen(character)
	}
	return uint32(units)
}

// A cursor is a position in a buffer, in the terms of both the protocol and package source.
type cursor struct {
	*buffer
	offset int
	// line and column count from 1, and before is the text of the line up to the cursor.
	line, column int
	before       string
}

func (b *buffer) cursorAt(position protocol.Position) cursor {
	offset := offsetOf(b.text, position)
	before := b.text[lineStart(b.text, position.Line):offset]
	column := 1 + utf8.RuneCountInString(before)
	if position.Line == 0 && strings.HasPrefix(before, byteOrderMark) {
		column--
	}
	return cursor{b, offset, int(position.Line) + 1, column, before}
}

// isBefore reports whether the cursor comes before a location in its file.
func (c cursor) isBefore(location source.Location) bool {
	line := location.Line()
	return c.line < line || c.line == line && c.column < location.Column()
}

// word returns the name that the cursor is in or just after, and the part of it before the cursor.
func (c cursor) word() (whole, typed string) {
	start := len(strings.TrimRightFunc(c.text[:c.offset], isNameCharacter))
	return c.text[start : c.offset+nameLength(c.text[c.offset:])], c.text[start:c.offset]
}

func isNameCharacter(character rune) bool {
	return character == '_' || unicode.IsLetter(character) || unicode.IsDigit(character)
}

func nameLength(text string) int { return len(text) - len(strings.TrimLeftFunc(text, isNameCharacter)) }

// tokenRange returns the range of the name, the number or else the character at a line and a column, both from 1.
func tokenRange(line, column int, lineText string) protocol.Range {
	offset := 0
	for ; column > 1 && offset < len(lineText); column-- {
		_, size := utf8.DecodeRuneInString(lineText[offset:])
		offset += size
	}
	_, size := utf8.DecodeRuneInString(lineText[offset:])
	start := protocol.Position{Line: uint32(line - 1), Character: unitsIn(lineText[:offset])}
	width := unitsIn(lineText[offset : offset+max(size, nameLength(lineText[offset:]))])
	return protocol.Range{Start: start, End: protocol.Position{Line: start.Line, Character: start.Character + width}}
}
