package load

import (
	"errors"
	"fmt"
	"strings"
)

// splitCommand parts a command into words as a POSIX shell does. It refuses whatever else a shell would
// act on, since only running it would tell what the compiler gets.
func splitCommand(command string) ([]string, error) {
	var words []string
	var word strings.Builder
	var quote byte
	inWord := false
	for i := 0; i < len(command); i++ {
		switch char := command[i]; {
		case quote != 0 && char == quote:
			quote = 0
		case quote == '\'':
			word.WriteByte(char)
		case char == '\\' && i+1 < len(command) && (quote == 0 || strings.IndexByte("\"\\$`\n", command[i+1]) >= 0):
			if i++; command[i] != '\n' {
				word.WriteByte(command[i])
				inWord = true
			}
		case char == '$' || char == '`' || quote == 0 && (strings.IndexByte(";&|<>", char) >= 0 || !inWord && (char == '#' || char == '~')):
			return nil, fmt.Errorf("its command needs a shell for the %c in it", char)
		case quote != 0:
			word.WriteByte(char)
		case char == '"' || char == '\'':
			quote, inWord = char, true
		case strings.IndexByte(" \t\r\n", char) < 0:
			word.WriteByte(char)
			inWord = true
		case inWord:
			words, inWord = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, errors.New("its command has a quote that is never closed")
	}
	if inWord {
		words = append(words, word.String())
	}
	return words, nil
}
