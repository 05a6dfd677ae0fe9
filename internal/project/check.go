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
	// commands are those of the input, completed. A source without any gets one of its own flags.
	commands []Command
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
	if slices.ContainsFunc(inputs, needsCheck) {
		limit.Parallel(len(inputs), workers, func(i int) {
			if needsCheck(inputs[i]) {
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

func needsCheck(in Source) bool { return in.Build != nil || !in.Compiler.IsDefault() }

func (c *commandCheck) source() Source {
	from := c.input
	from.Options = c.commands[0].Options
	if len(c.versions) > 0 {
		from.Tokens = c.versions[0]
	}
	return from
}

// checkCommands brings a check, which may be nil, up to date.
func checkCommands(in Source, before *commandCheck, texts *textSearch) (checked *commandCheck) {
	checked = &commandCheck{input: in}
	defer func() {
		if cause := recover(); cause != nil {
			checked.versions = nil
			checked.object(diag.Internal, diag.CrashMessage(cause))
		}
	}()
	if !checked.complete() || len(checked.commands) == 1 && len(checked.commands[0].Doubts) == 0 {
		return checked
	}
	isAsBefore := before != nil && len(before.versions) > 0 && before.input.Build.Equal(in.Build) && slices.EqualFunc(before.commands, checked.commands, Command.SaysTheSame)
	checked.versions = make([]*cpp.Unit, len(checked.commands))
	for i, command := range checked.commands {
		if isAsBefore {
			checked.versions[i], _ = before.versions[i].Update(texts.read)
		} else {
			checked.versions[i] = cpp.Preprocess(in.Path, command.Options, texts.read)
		}
	}
	if isAsBefore && slices.Equal(checked.versions, before.versions) {
		return before
	}
	checked.judge(texts)
	return checked
}

// complete works out the commands, and reports whether Floyd can follow them all.
func (c *commandCheck) complete() bool {
	commands := []Command{{}}
	switch build := c.input.Build; {
	case build == nil:
	case len(build.Commands) == 0:
		c.object(diag.IO, "the compilation database has no entry for this file, so it gets no flags from there")
		c.objection.Warning = true
	default:
		commands = build.Commands
	}
	for _, command := range commands {
		completed, err := c.input.completed(command)
		switch {
		case command.Refusal != "":
			c.refuse(command.Refusal, command.notes()...)
		case err != nil && command.Entry.File != nil:
			c.refuse(err.Error(), command.notes()...)
		case err != nil:
			c.object(diag.Usage, err.Error())
		default:
			c.commands = append(c.commands, completed)
			continue
		}
		return false
	}
	return true
}

func (c *commandCheck) judge(texts *textSearch) {
	for i, command := range c.commands {
		for _, doubt := range command.Doubts {
			if text, place, found := texts.find(c.versions[i].Paths(), doubt.Texts); found {
				reason := fmt.Sprintf("the flag %s changes what `%s` means, which Floyd does not follow", doubt.Flag, text)
				c.refuse(reason, append([]diag.Note{{Message: "it stands here", Location: place}}, command.notes()...)...)
				return
			}
		}
		if i > 0 && !isSameProgram(c.versions[0], c.versions[i]) {
			const reason = "the compilation database has two entries for it that give different programs; keep one, or give the flags with -D and -I in place of -p"
			c.refuse(reason, append(c.commands[0].notes(), command.notes()...)...)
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
	if !left.Target().MeansTheSame(right.Target().Dialect) || left.Len() != right.Len() || !slices.EqualFunc(left.Problems(), right.Problems(), sameProblem) {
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
