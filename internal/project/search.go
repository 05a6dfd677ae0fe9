package project

import (
	"regexp"
	"strings"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/source"
)

// A textSearch looks through each file once, however many units include it. It is safe for concurrent use.
type textSearch struct {
	read  cpp.Reader
	mutex sync.Mutex
	files map[string]searchedFile
	// found holds offsets, or -1.
	found map[textQuery]int
}

type searchedFile struct {
	*source.File
	// code is the text with its comments blanked.
	code string
}

type textQuery struct{ path, text string }

func newTextSearch(read cpp.Reader) *textSearch {
	return &textSearch{read: read, files: map[string]searchedFile{}, found: map[textQuery]int{}}
}

// find returns the first of the texts that is in one of the files, with the rest of its word.
func (t *textSearch) find(paths, texts []string) (word string, place source.Location, found bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, path := range paths {
		file := t.file(path)
		if file.Text == "" {
			continue
		}
		for _, text := range texts {
			start, known := t.found[textQuery{path, text}]
			if !known {
				start = indexAtStartOfWord(file.code, text)
				t.found[textQuery{path, text}] = start
			}
			if start >= 0 {
				end := start + len(text)
				for isInWord(file.Text, end) {
					end++
				}
				return file.Text[start:end], source.Location{File: file.File, Offset: start}, true
			}
		}
	}
	return "", source.Location{}, false
}

// file is empty for one that cannot be read, which the preprocessor reports.
func (t *textSearch) file(path string) searchedFile {
	if t.files[path].File == nil {
		content, _ := t.read(path)
		file, _ := source.Decode(path, content)
		t.files[path] = searchedFile{file, blankComments(file.Text)}
	}
	return t.files[path]
}

// commentOrLiteral matches a literal too, since what is in one starts no comment.
var commentOrLiteral = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`)

// splice matches what may join two lines, and so move the end of a comment.
var splice = regexp.MustCompile(`\?\?/|\\[ \t\r]*(?:\n|$)`)

// blankComments keeps offsets, annotations, and the first character of a comment, for the sake of C89's "//*".
func blankComments(text string) string {
	code := []byte(text)
	for _, span := range commentOrLiteral.FindAllStringIndex(text, -1) {
		found := text[span[0]:span[1]]
		if found[0] != '/' {
			continue
		}
		if splice.MatchString(found) {
			break
		}
		for i := span[0] + len("//*"); i < span[1] && found[2] != '@'; i++ {
			code[i] = ' '
		}
	}
	return string(code)
}

// indexAtStartOfWord is strings.Index, but passes over the end of a longer name.
func indexAtStartOfWord(text, wanted string) int {
	for from := 0; ; from++ {
		distance := strings.Index(text[from:], wanted)
		if distance < 0 {
			return -1
		}
		if from += distance; !isInWord(text, from) {
			return from
		}
	}
}

// isInWord reports whether an offset lies between two characters of one name.
func isInWord(text string, offset int) bool {
	return 0 < offset && offset < len(text) && isWordByte(text[offset-1]) && isWordByte(text[offset])
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}
