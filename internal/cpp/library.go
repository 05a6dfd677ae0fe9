package cpp

import (
	"embed"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/source"
)

//go:embed include/*.h include/sys/*.h include/part/*.h
var standardHeaders embed.FS

//go:embed include/libc.c
var libraryText string

// standardPrefix starts the path of each file of our own. No such path is on disk.
const standardPrefix = "<floyd>/"

// partFolder holds what every library has in some headers that we lack. Such a header still counts as missing.
const partFolder = "part/"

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

// Library preprocesses libc.c: the standard functions that are written in plain C.
func Library(target *ctype.Target) *Unit {
	const path = standardPrefix + "libc.c"
	return preprocess(path, Options{Target: target}, readerOf(path, libraryText), true)
}

const libraryFunctions = " strlen strnlen strcmp strncmp strcpy strncpy strcat strncat strchr strrchr strstr" +
	" strdup strndup strspn strcspn strpbrk strtok strtok_r strcasecmp strncasecmp memcmp memchr" +
	" abs labs llabs div ldiv lldiv atoi atol atoll strtol strtoll strtoul strtoull isalnum isalpha isascii isblank iscntrl" +
	" isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper wcslen wcscmp wcscpy wcschr "

const unmodelledFunctions = " fopen freopen fclose fread fwrite fgets fgetc getc gets getline ungetc feof ferror clearerr" +
	" fseek ftell rewind fscanf sscanf perror remove rename tmpfile setbuf setvbuf" +
	" rand srand qsort bsearch getenv system atexit atof strtod strtof" +
	" strerror strcoll bzero time clock difftime localtime gmtime strftime setjmp longjmp signal raise" +
	" usleep _exit "

// mathFunctions have variants for float and long double, whose names end in f and l.
const mathFunctions = "exp log log10 sin cos tan asin acos atan sinh cosh tanh pow atan2 cbrt exp2 expm1 log2 log1p hypot remainder nextafter nan" +
	" logb asinh acosh atanh erf erfc tgamma lgamma fdim creal cimag cabs carg conj cexp clog csqrt csin ccos ctan cpow"

// InLibrary reports whether libc.c defines a function, without loading it.
func InLibrary(name string) bool { return strings.Contains(libraryFunctions, " "+name+" ") }

// IsUnmodelled reports whether a function is a well-known one of the C library that has no body
// in libc.c and no model. A call to it is not the user's mistake.
func IsUnmodelled(name string) bool {
	return isListed(unmodelledFunctions, name) || isListedWithVariants(mathFunctions, name)
}
