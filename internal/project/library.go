package project

import (
	"fmt"
	"strings"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
)

// libraryPath is the Unit in the Refs and Fragments of our own libc.c on the default machine, and the start of
// that on any other. No file can have such a name.
const libraryPath = "\x00libc.c"

// libraries holds, by its path, a function that makes each machine's libc.c once.
var libraries sync.Map

// IsLibrary reports whether the Unit of a Ref or of a Fragment is our own libc.c.
func IsLibrary(unit string) bool { return strings.HasPrefix(unit, libraryPath) }

// libraryFor returns libc.c for the machine of a target. Like a real library, it is compiled without the program's flags.
func libraryFor(target *ctype.Target) *Unit {
	path, machine := libraryPath, target.Machine
	if machine != (ctype.Machine{}) {
		path += fmt.Sprint(machine)
	}
	libraries.LoadOrStore(path, sync.OnceValue(func() *Unit {
		return newUnit(Source{Path: path}, cpp.Library(machine.Dialect(false).Target()), true)
	}))
	return libraryAt(path)
}

// libraryAt returns the library with a path, which libraryFor has made, or the default machine's.
func libraryAt(path string) *Unit {
	if once, found := libraries.Load(path); found {
		return once.(func() *Unit)()
	}
	return libraryFor(ctype.DefaultTarget())
}

// linkToLibrary returns the definition of a standard function for a unit's machine.
func (p *Project) linkToLibrary(unit, name string) Symbol {
	library := libraryFor(p.Units.Get(unit).Tokens.Target())
	return Symbol{library.Path, library.Lookup(name)}
}
