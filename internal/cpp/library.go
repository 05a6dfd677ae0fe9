package cpp

import (
	"embed"
	"strings"
	"sync"

	"floyd/internal/source"
)

//go:embed include/*.h
var standardHeaders embed.FS

//go:embed include/libc.c
var libraryText string

// standardPrefix starts the path of each file of our own. No such path is on disk.
const standardPrefix = "<floyd>/"

// standardHeader returns one of our own headers, or nil.
func standardHeader(name string) *source.File {
	content, err := standardHeaders.ReadFile("include/" + name)
	if err != nil {
		return nil
	}
	file, err := source.Decode(standardPrefix+name, string(content))
	if err != nil {
		return nil
	}
	return file
}

var library struct {
	once sync.Once
	unit *Unit
}

// Library returns libc.c, preprocessed: the standard functions that are written in plain C.
func Library() *Unit {
	library.once.Do(func() {
		const path = standardPrefix + "libc.c"
		library.unit = preprocess(path, Options{}, readerOf(path, libraryText), true)
	})
	return library.unit
}

const libraryFunctions = " strlen strnlen strcmp strncmp strcpy strncpy strcat strncat strchr strrchr strstr strdup" +
	" strspn strcspn memcmp memchr abs labs llabs atoi atol atoll isalnum isalpha isblank iscntrl isdigit isgraph" +
	" islower isprint ispunct isspace isupper isxdigit tolower toupper "

// InLibrary reports whether libc.c defines a function, without loading it.
func InLibrary(name string) bool { return strings.Contains(libraryFunctions, " "+name+" ") }
