package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The reasons for which Decode refuses a file.
var (
	ErrBinary   = errors.New("this is a binary file, not C source: it holds a zero byte")
	ErrTooLarge = fmt.Errorf("this file is larger than the limit of %d MB", MaxSize>>20)
)

const utf8Mark = "\xef\xbb\xbf"

// endOfFile is the Ctrl-Z that DOS editors end a file with.
const endOfFile = "\x1a"

// Decode reads content as UTF-8, UTF-16 or Windows-1252 (which covers Latin-1), whichever it is.
// With an error, the file is empty and serves to locate the message.
func Decode(path, content string) (*File, error) {
	file := &File{Path: path}
	if len(content) > MaxSize {
		return file, ErrTooLarge
	}
	if text := strings.TrimPrefix(content, utf8Mark); isVerbatim(text) {
		return verbatimFile(path, text), nil
	}
	text := toUTF8(content)
	if before, _, found := strings.Cut(text, "\x00"); found {
		return file, fmt.Errorf("%w on line %d", ErrBinary, 1+strings.Count(replaceLoneReturns(before), "\n"))
	}
	if trimmed := strings.TrimRight(text, "\r\n"); strings.HasSuffix(trimmed, endOfFile) {
		text = strings.TrimRight(trimmed, endOfFile)
	}
	file.physical = replaceLoneReturns(text)
	file.Text, file.splices = joinContinuedLines(file.physical)
	return file, nil
}

// isVerbatim reports whether decoding leaves a stretch of text as it is.
func isVerbatim(text string) bool {
	if !utf8.ValidString(text) || strings.IndexByte(text, 0) >= 0 || strings.Contains(text, endOfFile) || hasLoneReturn(text) {
		return false
	}
	_, splices := joinContinuedLines(text)
	return splices == nil
}

// Presume returns the next version of a file that needed no decoding, without looking at
// its content. The result is Decode's only if Confirm accepts each stretch that the old version
// did not have. It is nil if the content has to go through Decode.
func (f *File) Presume(content string) *File {
	if !f.verbatim || len(content) > MaxSize {
		return nil
	}
	return verbatimFile(f.Path, strings.TrimPrefix(content, utf8Mark))
}

// Confirm reports whether Text[from:to] is what Decode would have made of it.
// The stretch must not begin or end inside a character, a line break or a continuation.
func (f *File) Confirm(from, to int) bool { return !f.verbatim || isVerbatim(f.Text[from:to]) }

func verbatimFile(path, text string) *File {
	return &File{Path: path, Text: text, physical: text, verbatim: true}
}

func toUTF8(content string) string {
	switch {
	case strings.HasPrefix(content, "\xff\xfe"):
		return fromUTF16(content[2:], 1)
	case strings.HasPrefix(content, "\xfe\xff"):
		return fromUTF16(content[2:], 0)
	case looksLikeUTF16(content, 1):
		return fromUTF16(content, 1)
	case looksLikeUTF16(content, 0):
		return fromUTF16(content, 0)
	}
	content = strings.TrimPrefix(content, utf8Mark)
	if utf8.ValidString(content) {
		return content
	}
	return fromWindows1252(content, isMostlyUTF8(content))
}

// looksLikeUTF16 reports whether content starts with mostly ASCII in 16-bit units,
// whose high byte is at index high.
func looksLikeUTF16(content string, high int) bool {
	sample := content[:min(len(content), 4096)]
	if len(content)%2 != 0 || strings.IndexByte(sample, 0) < 0 {
		return false
	}
	ascii := 0
	for i := 0; i < len(sample); i += 2 {
		if low := sample[i+1-high]; sample[i+high] == 0 && low >= '\t' && low < utf8.RuneSelf {
			ascii++
		}
	}
	return ascii*2 > len(sample)/2
}

func fromUTF16(content string, high int) string {
	units := make([]uint16, len(content)/2)
	for i := range units {
		units[i] = uint16(content[2*i+high])<<8 | uint16(content[2*i+1-high])
	}
	return string(utf16.Decode(units))
}

// windows1252 gives the characters 0x80 to 0x9f, the only ones that differ from Latin-1.
var windows1252 = [32]rune{
	'€', 0x81, '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', 0x8d, 'Ž', 0x8f,
	0x90, '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', 0x9d, 'ž', 'Ÿ',
}

// isMostlyUTF8 tells UTF-8 with a few bytes pasted from a code page from text in a code page
// that has a valid sequence by chance.
func isMostlyUTF8(content string) bool {
	balance := 0
	for _, character := range content {
		if character == utf8.RuneError {
			balance--
		} else if character >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

func fromWindows1252(content string, keepUTF8 bool) string {
	var text strings.Builder
	text.Grow(len(content) + len(content)/16)
	for content != "" {
		character, size := utf8.DecodeRuneInString(content)
		if size == 1 || !keepUTF8 {
			character, size = rune(content[0]), 1
			if character >= 0x80 && character < 0xa0 {
				character = windows1252[character-0x80]
			}
		}
		text.WriteRune(character)
		content = content[size:]
	}
	return text.String()
}

// hasLoneReturn reports whether a line ends in "\r" alone, as on old Macs.
func hasLoneReturn(text string) bool {
	returns := strings.Count(text, "\r")
	return returns > 0 && returns != strings.Count(text, "\r\n")
}

func replaceLoneReturns(text string) string {
	if !hasLoneReturn(text) {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// joinContinuedLines removes each backslash that ends a line, with the line break.
// As in gcc, blanks may stand between the two.
func joinContinuedLines(physical string) (string, []splice) {
	var joined strings.Builder
	var splices []splice
	copied := 0
	for next := 0; ; {
		distance := strings.IndexByte(physical[next:], '\\')
		if distance < 0 {
			break
		}
		from := next + distance
		next = len(physical) - len(strings.TrimLeft(physical[from+1:], " \t\f\v\r"))
		if next == len(physical) || physical[next] != '\n' {
			continue
		}
		to := next + 1
		kept := from > 0 && physical[from-1] == '/' // See File.Text.
		if kept {
			from, to = from+1, next
		}
		if from < to {
			joined.Grow(len(physical) - copied)
			joined.WriteString(physical[copied:from])
			if !kept && strings.HasSuffix(joined.String(), `/\`) && strings.HasPrefix(physical[to:], "\n") {
				joined.WriteByte(' ') // Joining must not make a continuation of its own.
			}
			copied = to
			splices = append(splices, splice{offset: int32(joined.Len()), removed: int32(to - joined.Len())})
		}
	}
	if splices == nil {
		return physical, nil
	}
	joined.WriteString(physical[copied:])
	return joined.String(), splices
}

// DecodeData reads a file that is not C, such as JSON, in the encodings that Decode knows.
func DecodeData(path, content string) *File {
	text := toUTF8(content)
	return &File{Path: path, Text: text, physical: text}
}
