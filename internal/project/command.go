package project

import (
	"reflect"
	"slices"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// A Build is what a compilation database says of one source. It is immutable.
type Build struct {
	// Commands is empty if the database has no entry for the source.
	Commands []Command
}

// A Command is one way in which a source is compiled.
type Command struct {
	// Entry is its place in the database.
	Entry source.Location
	// Refusal, if set, says why Floyd would read another program than the compiler does.
	Refusal  string
	Options  cpp.Options
	Compiler compiler.Choice
	Doubts   []Doubt
}

// A Doubt is a flag that is harmless unless the source or a header holds one of some texts.
type Doubt struct {
	Flag  string
	Texts []string
}

// Trigraphs stand for other characters under a strict standard before C23.
var Trigraphs = []string{"??=", "??/", "??'", "??(", "??)", "??!", "??<", "??>", "??-"}

// textsThatDiffer returns those that a standard reads otherwise than Floyd does.
func textsThatDiffer(standard ctype.Standard) []string {
	switch {
	case !standard.Strict || standard.IsC23():
		return nil
	case standard.Year == 1989:
		return append(slices.Clip(Trigraphs), "//*")
	default:
		return Trigraphs
	}
}

// Equal reports whether two builds, either of which may be nil, say the same from the same places.
func (b *Build) Equal(other *Build) bool {
	if b == nil || other == nil {
		return b == other
	}
	return slices.EqualFunc(b.Commands, other.Commands, func(left, right Command) bool {
		return source.Compare(left.Entry, right.Entry) == 0 && left.SaysTheSame(right)
	})
}

// SaysTheSame reports whether two commands differ in nothing but their place.
func (c Command) SaysTheSame(other Command) bool {
	c.Entry, other.Entry = source.Location{}, source.Location{}
	return reflect.DeepEqual(c, other)
}

// completed returns a command, which may be the zero one, with the source's own flags after its own and with its target.
func (s Source) completed(command Command) (Command, error) {
	chosen := command.Compiler.Then(s.Compiler)
	target, macros, err := chosen.Resolve()
	if err != nil {
		return command, err
	}
	command.Options = s.optionsAfter(command.Options)
	command.Options.Target, command.Options.Macros = target, macros
	if texts := textsThatDiffer(target.Standard); texts != nil {
		command.Doubts = append(slices.Clip(command.Doubts), Doubt{chosen.StandardFlag(), texts})
	}
	return command, nil
}

func (s Source) optionsAfter(options cpp.Options) cpp.Options {
	options.Includes = slices.Concat(options.Includes, s.Options.Includes)
	options.Stop = s.Options.Stop
	options.IncludeDirs = slices.Concat(options.IncludeDirs, s.Options.IncludeDirs)
	isUndefined := func(define string) bool {
		return slices.Contains(s.Options.Undefines, define[:strings.IndexAny(define+"=", "=(")])
	}
	options.Undefines = slices.Concat(options.Undefines, s.Options.Undefines)
	options.Defines = append(slices.DeleteFunc(slices.Clone(options.Defines), isUndefined), s.Options.Defines...)
	return options
}

// notes points to the command's entry, if it has one.
func (c Command) notes() []diag.Note {
	if c.Entry.File == nil {
		return nil
	}
	return []diag.Note{{Message: "its entry in the compilation database", Location: c.Entry}}
}
