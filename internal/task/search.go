package task

import (
	"strings"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/source"
)

// A textSearch looks through each file once, however many units include it. It is safe for concurrent use.
type textSearch struct {
	read  cpp.Reader
	mutex sync.Mutex
	files map[string]*source.File
	// found holds offsets, or -1.
	found map[textQuery]int
}

type textQuery struct{ path, text string }

func newTextSearch(read cpp.Reader) *textSearch {
	return &textSearch{read: read, files: map[string]*source.File{}, found: map[textQuery]int{}}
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
				start = indexAtStartOfWord(file.Text, text)
				t.found[textQuery{path, text}] = start
			}
			if start >= 0 {
				end := start + len(text)
				for isInWord(file.Text, end) {
					end++
				}
				return file.Text[start:end], source.Location{File: file, Offset: start}, true
			}
		}
	}
	return "", source.Location{}, false
}

// file is empty for one that cannot be read, which the preprocessor reports.
func (t *textSearch) file(path string) *source.File {
	if t.files[path] == nil {
		content, _ := t.read(path)
		t.files[path], _ = source.Decode(path, content)
	}
	return t.files[path]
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
