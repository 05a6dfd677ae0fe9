package cpp

import (
	"embed"
	"strings"
	"sync"

	"floyd/internal/source"
)

//go:embed include/*.h include/sys/*.h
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

const libraryFunctions = " strlen strnlen strcmp strncmp strcpy strncpy strcat strncat strchr strrchr strstr" +
	" strdup strndup strspn strcspn strpbrk strtok strtok_r strcasecmp strncasecmp memcmp memchr" +
	" abs labs llabs atoi atol atoll strtol strtoll strtoul strtoull isalnum isalpha isascii isblank iscntrl" +
	" isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper "

const unmodelledFunctions = " fopen freopen fclose fread fwrite fgets fgetc getc gets getline ungetc feof ferror clearerr" +
	" fseek ftell rewind fscanf sscanf vprintf vfprintf vsprintf vsnprintf perror remove rename tmpfile setbuf setvbuf" +
	" rand srand qsort bsearch getenv system atexit atof strtod strtof div ldiv aligned_alloc alloca" +
	" strerror strcoll bzero wcslen time clock difftime localtime gmtime strftime setjmp longjmp signal raise" +
	" sqrt fabs floor ceil round exp log log2 log10 sin cos tan atan atan2 pow fmod usleep _exit "

// InLibrary reports whether libc.c defines a function, without loading it.
func InLibrary(name string) bool { return strings.Contains(libraryFunctions, " "+name+" ") }

// IsUnmodelled reports whether a function is a well-known one of the C library that has no body
// in libc.c and no model. A call to it is not the user's mistake.
func IsUnmodelled(name string) bool { return strings.Contains(unmodelledFunctions, " "+name+" ") }
