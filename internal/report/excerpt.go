package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

const (
	tabWidth = 8
	ellipsis = "..."
)

// excerpt returns a source line as it is safe to show, and how many cells of a terminal lie before a column.
func excerpt(line string, column int) (shown string, indent int) {
	characters, caret := window(line, column-1)
	var text strings.Builder
	cells := 0
	for i, character := range characters {
		if i == caret {
			indent = cells
		}
		if character == '\t' {
			spaces := tabWidth - cells%tabWidth
			text.WriteString(strings.Repeat(" ", spaces))
			cells += spaces
			continue
		}
		character = visible(character)
		text.WriteRune(character)
		cells += cellWidth(character)
	}
	if caret >= len(characters) {
		indent = cells
	}
	return strings.TrimRight(text.String(), " "), indent
}

// window cuts a long line down to the part around a character, and returns that character's index in it.
func window(line string, index int) ([]rune, int) {
	characters := []rune(line[:min(len(line), utf8.UTFMax*(index+2*excerptLength))])
	if len(characters) <= excerptLength {
		return characters, index
	}
	from := max(0, min(index-excerptLength/2, len(characters)-excerptLength))
	text := string(characters[from : from+excerptLength])
	if from+excerptLength < len(characters) {
		text += ellipsis
	}
	if from > 0 {
		text, index = ellipsis+text, index+len(ellipsis)
	}
	return []rune(text), index - from
}

// printable keeps text from a file, or a file's name, from steering the terminal.
func printable(text string) string { return strings.Map(visible, text) }

// visible replaces a control character with its picture, and one that reorders text with a placeholder.
func visible(character rune) rune {
	const controlPictures = 0x2400
	switch {
	case character < ' ':
		return controlPictures + character
	case character < unicode.MaxASCII:
		return character
	case unicode.IsControl(character) || unicode.Is(unicode.Bidi_Control, character):
		return unicode.ReplacementChar
	}
	return character
}

func cellWidth(character rune) int {
	if unicode.In(character, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(character).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
