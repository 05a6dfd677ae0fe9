package project

import (
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/limit"
	"floyd/internal/source"
)

// A commandCheck says whether the commands for a source give one program that Floyd can read.
type commandCheck struct {
	input Source
	// versions holds the tokens that each command gives. It is empty if the commands alone decide.
	versions []*cpp.Unit
	// objection is nil if there is nothing to say.
	objection *diag.Diagnostic
}

// CommandChecker holds those of the last round by path, so that an edit repeats only its own.
type CommandChecker map[string]*commandCheck

// Check returns the sources that can be verified, and what is to be said of the inputs.
func (c *CommandChecker) Check(inputs []Source, read cpp.Reader, workers int) (admitted []Source, objections []diag.Diagnostic) {
	made, texts := make([]*commandCheck, len(inputs)), newTextSearch(read)
	if slices.ContainsFunc(inputs, func(in Source) bool { return in.Build != nil }) {
		limit.Parallel(len(inputs), workers, func(i int) {
			if inputs[i].Build != nil {
				made[i] = checkCommands(inputs[i], (*c)[inputs[i].Path], texts)
			}
		})
	}
	next := CommandChecker{}
	admitted = make([]Source, 0, len(inputs))
	for i, checked := range made {
		from := inputs[i]
		if checked != nil {
			if next[from.Path] = checked; checked.objection != nil {
				if objections = append(objections, *checked.objection); !checked.objection.Warning {
					continue
				}
			}
			from = checked.source()
		}
		admitted = append(admitted, from)
	}
	*c = next
	return admitted, objections
}

func (c *commandCheck) source() Source {
	from := c.input
	if len(c.input.Build.Commands) > 0 {
		from.Options = c.input.optionsOf(c.input.Build.Commands[0])
	}
	if len(c.versions) > 0 {
		from.Tokens = c.versions[0]
	}
	return from
}

// checkCommands brings a check, which may be nil, up to date.
func checkCommands(in Source, before *commandCheck, texts *textSearch) (checked *commandCheck) {
	checked, commands := &commandCheck{input: in}, in.Build.Commands
	defer func() {
		if cause := recover(); cause != nil {
			checked.versions = nil
			checked.object(diag.Internal, diag.CrashMessage(cause))
		}
	}()
	switch refused := slices.IndexFunc(commands, func(command Command) bool { return command.Refusal != "" }); {
	case len(commands) == 0:
		checked.object(diag.IO, "the compilation database has no entry for this file, so it gets no flags from there")
		checked.objection.Warning = true
		return checked
	case refused >= 0:
		checked.refuse(commands[refused].Refusal, commands[refused].note())
		return checked
	case len(commands) == 1 && len(commands[0].Doubts) == 0:
		return checked
	}
	isAsBefore := before != nil && len(before.versions) > 0 && before.input.Build.Equal(in.Build) && sameOptions(before.input.Options, in.Options)
	checked.versions = make([]*cpp.Unit, len(commands))
	for i, command := range commands {
		if isAsBefore {
			checked.versions[i], _ = before.versions[i].Update(texts.read)
		} else {
			checked.versions[i] = cpp.Preprocess(in.Path, in.optionsOf(command), texts.read)
		}
	}
	if isAsBefore && slices.Equal(checked.versions, before.versions) {
		return before
	}
	checked.judge(texts)
	return checked
}

func (c *commandCheck) judge(texts *textSearch) {
	commands := c.input.Build.Commands
	for i, command := range commands {
		for _, doubt := range command.Doubts {
			if text, place, found := texts.find(c.versions[i].Paths(), doubt.Texts); found {
				reason := fmt.Sprintf("the flag %s changes what `%s` means, which Floyd does not follow", doubt.Flag, text)
				c.refuse(reason, diag.Note{Message: "it stands here", Location: place}, command.note())
				return
			}
		}
		if i > 0 && !isSameProgram(c.versions[0], c.versions[i]) {
			const reason = "the compilation database has two entries for it that give different programs; keep one, or give the flags with -D and -I in place of -p"
			c.refuse(reason, commands[0].note(), command.note())
			return
		}
	}
}

func (c *commandCheck) object(code diag.Code, message string, notes ...diag.Note) {
	c.objection = &diag.Diagnostic{Code: code, Message: message, Location: source.StartOf(c.input.Path), Notes: notes}
}

func (c *commandCheck) refuse(reason string, notes ...diag.Note) {
	c.object(diag.Unsupported, "this file is left out: "+reason, notes...)
}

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
