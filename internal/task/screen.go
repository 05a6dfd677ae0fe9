package task

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/source"
)

// optionsOf puts the source's own flags after those of a command.
func (s Source) optionsOf(command Command) cpp.Options {
	options := command.Options
	options.Stop = s.Options.Stop
	options.IncludeDirs = slices.Concat(options.IncludeDirs, s.Options.IncludeDirs)
	isUndefined := func(define string) bool {
		return slices.Contains(s.Options.Undefines, define[:strings.IndexAny(define+"=", "=(")])
	}
	options.Undefines = slices.Concat(options.Undefines, s.Options.Undefines)
	options.Defines = append(slices.DeleteFunc(slices.Clone(options.Defines), isUndefined), s.Options.Defines...)
	return options
}

// A screening says whether the commands for a source give one program that Floyd can read.
type screening struct {
	input Source
	// versions holds the tokens that each command gives. It is empty if the commands alone decide.
	versions []*cpp.Unit
	// objection is nil if there is nothing to say.
	objection *diag.Diagnostic
}

// screenings holds those of the last round by path, so that an edit repeats only its own.
type screenings map[string]*screening

// admit returns the sources that can be verified, and what is to be said of the inputs.
func (s *screenings) admit(inputs []Source, read cpp.Reader, workers int) (admitted []Source, objections []diag.Diagnostic) {
	made, texts := make([]*screening, len(inputs)), newTextSearch(read)
	if slices.ContainsFunc(inputs, func(in Source) bool { return in.Build != nil }) {
		inParallel(len(inputs), workers, func(i int) {
			if inputs[i].Build != nil {
				made[i] = screen(inputs[i], (*s)[inputs[i].Path], texts)
			}
		})
	}
	next := screenings{}
	admitted = make([]Source, 0, len(inputs))
	for i, screened := range made {
		from := inputs[i]
		if screened != nil {
			if next[from.Path] = screened; screened.objection != nil {
				if objections = append(objections, *screened.objection); !screened.objection.Warning {
					continue
				}
			}
			from = screened.source()
		}
		admitted = append(admitted, from)
	}
	*s = next
	return admitted, objections
}

func (s *screening) source() Source {
	from := s.input
	if len(s.input.Build.Commands) > 0 {
		from.Options = s.input.optionsOf(s.input.Build.Commands[0])
	}
	if len(s.versions) > 0 {
		from.tokens = s.versions[0]
	}
	return from
}

// screen brings a screening, which may be nil, up to date.
func screen(in Source, before *screening, texts *textSearch) (screened *screening) {
	screened, commands := &screening{input: in}, in.Build.Commands
	defer func() {
		if cause := recover(); cause != nil {
			screened.versions = nil
			screened.object(diag.Internal, crashMessage(fmt.Sprint(cause)))
		}
	}()
	switch refused := slices.IndexFunc(commands, func(command Command) bool { return command.Refusal != "" }); {
	case len(commands) == 0:
		screened.object(diag.IO, "the compilation database has no entry for this file, so it gets no flags from there")
		screened.objection.Warning = true
		return screened
	case refused >= 0:
		screened.refuse(commands[refused].Refusal, commands[refused].note())
		return screened
	case len(commands) == 1 && len(commands[0].Doubts) == 0:
		return screened
	}
	isAsBefore := before != nil && len(before.versions) > 0 && before.input.Build.Equal(in.Build) && sameOptions(before.input.Options, in.Options)
	screened.versions = make([]*cpp.Unit, len(commands))
	for i, command := range commands {
		if isAsBefore {
			screened.versions[i], _ = before.versions[i].Update(texts.read)
		} else {
			screened.versions[i] = cpp.Preprocess(in.Path, in.optionsOf(command), texts.read)
		}
	}
	if isAsBefore && slices.Equal(screened.versions, before.versions) {
		return before
	}
	screened.judge(texts)
	return screened
}

func (s *screening) judge(texts *textSearch) {
	commands := s.input.Build.Commands
	for i, command := range commands {
		for _, doubt := range command.Doubts {
			if text, place, found := texts.find(s.versions[i].Paths(), doubt.Texts); found {
				reason := fmt.Sprintf("the flag %s changes what `%s` means, which Floyd does not follow", doubt.Flag, text)
				s.refuse(reason, diag.Note{Message: "it stands here", Location: place}, command.note())
				return
			}
		}
		if i > 0 && !isSameProgram(s.versions[0], s.versions[i]) {
			const reason = "the compilation database has two entries for it that give different programs; keep one, or give the flags with -D and -I in place of -p"
			s.refuse(reason, commands[0].note(), command.note())
			return
		}
	}
}

func (s *screening) object(code diag.Code, message string, notes ...diag.Note) {
	s.objection = &diag.Diagnostic{Code: code, Message: message, Location: startOf(s.input.Path), Notes: notes}
}

func (s *screening) refuse(reason string, notes ...diag.Note) {
	s.object(diag.Unsupported, "this file is left out: "+reason, notes...)
}

func (c Command) note() diag.Note {
	return diag.Note{Message: "its entry in the compilation database", Location: c.Entry}
}

// startOf is where a diagnostic about a whole file points.
func startOf(path string) source.Location { return source.Location{File: &source.File{Path: path}} }

func isSameProgram(left, right *cpp.Unit) bool {
	sameProblem := func(left, right cpp.Problem) bool { return left.Message == right.Message }
	if left.Len() != right.Len() || !slices.EqualFunc(left.Problems(), right.Problems(), sameProblem) {
		return false
	}
	from := 0
	for chunk := range left.Chunks(0, left.Len()) {
		if !slices.EqualFunc(chunk, right.Tokens(from, from+len(chunk)), cpp.Token.Same) {
			return false
		}
		from += len(chunk)
	}
	return true
}
