// Package explain says what each diagnostic code means, with an example and its repair.
package explain

import (
	_ "embed"
	"strings"
	"sync"

	"floyd/internal/diag"
)

//go:embed codes.txt
var catalogue string

// ExampleFile is the name that the command of an example knows its program by.
const ExampleFile = "example.c"

// An Entry explains one code.
type Entry struct {
	Code diag.Code
	// Summary is one sentence, and Details a paragraph with its line breaks.
	Summary, Details string
	// Wrong gives the code and Repaired, which changes the program or else the command, does not.
	// They are zero if no input is meant to give it.
	Wrong, Repaired Example
}

// An Example is a program and the command line that verifies it.
type Example struct {
	Program, Command string
}

// All returns every entry. The caller must not change them.
var All = sync.OnceValue(func() []Entry {
	var entries []Entry
	for _, text := range strings.Split(catalogue, "\n== ")[1:] {
		heading, rest, _ := strings.Cut(text, "\n")
		code, summary, _ := strings.Cut(heading, ": ")
		details, difference, hasExample := strings.Cut(rest, "\n--\n")
		entry := Entry{Code: diag.Code(code), Summary: summary, Details: strings.TrimSpace(details)}
		if hasExample {
			entry.Wrong, entry.Repaired = side(difference, "- "), side(difference, "+ ")
		}
		entries = append(entries, entry)
	}
	return entries
})

// side returns the lines of a difference that are unmarked or have the given mark.
func side(difference, mark string) Example {
	example := Example{Command: "floyd verify " + ExampleFile}
	for line := range strings.Lines(difference) {
		if !strings.HasPrefix(line, mark) && !strings.HasPrefix(line, "  ") {
			continue
		}
		if command, isCommand := strings.CutPrefix(line[len(mark):], "$ "); isCommand {
			example.Command = strings.TrimSpace(command)
		} else {
			example.Program += line[len(mark):]
		}
	}
	return example
}

// Lookup returns the entry of a code, if there is one.
func Lookup(code string) (Entry, bool) {
	for _, entry := range All() {
		if string(entry.Code) == code {
			return entry, true
		}
	}
	return Entry{}, false
}

// String returns the whole entry as plain text.
func (e Entry) String() string {
	text := string(e.Code) + ": " + e.Summary + "\n\n" + e.Details + "\n"
	if e.Wrong.Program == "" {
		return text
	}
	text += "\nExample, with `" + e.Wrong.Command + "`:\n\n" + indented(e.Wrong.Program)
	if e.Repaired.Command != e.Wrong.Command {
		return text + "\nRepair: `" + e.Repaired.Command + "`\n"
	}
	return text + "\nRepair:\n\n" + indented(e.Repaired.Program)
}

func indented(program string) string {
	return "    " + strings.ReplaceAll(strings.TrimSuffix(program, "\n"), "\n", "\n    ") + "\n"
}
