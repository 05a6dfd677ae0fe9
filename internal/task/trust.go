package task

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/libc"
)

// Traits are the things that code does which a proof of it makes an assumption about.
type traits uint16

const (
	runsCode traits = 1 << iota
	// repeats is set for a loop, a jump backward, or a call that may be recursive.
	repeats
	usesLibrary
	allocates
	reads
	prints
	aborts
	// isAnnotated is set if a contract, an invariant or another annotation of the user's has a part in the proof.
	isAnnotated
)

// traitsOfCall gives those of a function that the program does not define.
func traitsOfCall(name string) traits {
	switch name {
	case "malloc", "calloc", "realloc", "aligned_alloc":
		return usesLibrary | allocates
	case "scanf", "fscanf", "getchar", "getc", "fgetc", "fgets", "fread":
		return usesLibrary | reads
	case "printf", "fprintf", "puts", "fputs", "putchar", "putc", "fputc", "fwrite", "fflush":
		return usesLibrary | prints
	case "abort":
		return usesLibrary | aborts
	}
	if libc.Has(name) {
		return usesLibrary
	}
	return 0
}

// A trust is what a job's code takes for granted, whatever the options. It is read off the
// closure and not off a run, so it is the same when the result is reused.
type trust struct {
	traits traits
	// stated are the assumptions that the user's code states, each at its site.
	stated []statedAssumption
}

type statedAssumption struct {
	kind    AssumptionKind
	message string
	site    diag.Site
}

// trust is worked out on first need, since an edit's verdict does without it.
func (j *job) trust() *trust {
	if known := j.trusted.Load(); known != nil {
		return known
	}
	found := &trust{}
	if j.kind == Lemma {
		found.traits = isAnnotated
	} else if !j.closure.blocked {
		found.traits = runsCode
		for _, held := range j.closure.members {
			found.addMember(held, j.closure)
		}
		if j.kind == Function && j.ref.Name == "main" {
			found.addMain(j.closure.members[0].function)
		}
	}
	j.trusted.Store(found)
	return found
}

func (t *trust) addMember(held member, code *closure) {
	isUsers := held.ref.Unit != libraryPath
	if !isUsers {
		t.traits |= traitsOfCall(held.ref.Name) | usesLibrary
	} else if held.function != nil && held.function.Contract != nil {
		t.traits |= isAnnotated
	}
	if !held.hasBody() {
		return
	}
	body := held.function.Body
	for _, callee := range body.Calls {
		if linked := code.member(callee); linked.function == nil {
			t.traits |= traitsOfCall(callee.Name)
		} else if isUsers && linked.ref.Unit != libraryPath {
			t.traits |= repeats
		}
	}
	if !isUsers {
		return
	}
	if slices.ContainsFunc(body.Loops, func(loop *ir.Loop) bool { return held.function.Invariant(loop) != nil }) {
		t.traits |= isAnnotated
	}
	for _, block := range body.Blocks {
		if block.Loop != nil || goesBack(block) {
			t.traits |= repeats
		}
		for _, instruction := range block.Instructions {
			t.addInstruction(instruction, held.function.Name, code)
		}
	}
}

func goesBack(from *ir.Block) bool {
	switch exit := from.Exit.(type) {
	case *ir.Jump:
		return exit.Target.Index <= from.Index
	case *ir.Branch:
		return min(exit.Then.Index, exit.Else.Index) <= from.Index
	}
	return false
}

func (t *trust) addInstruction(instruction ir.Instruction, function string, code *closure) {
	switch instruction := instruction.(type) {
	case *ir.Assert, *ir.Use:
		t.traits |= isAnnotated
	case *ir.Assume:
		t.traits |= isAnnotated
		t.state(AssumedFact, "this `assume` in "+function+" holds", instruction.Assertion.Site)
	case *ir.Call:
		if instruction.Callee.Name == "__VERIFIER_assume" && code.Function(instruction.Callee) == nil {
			t.state(AssumedFact, "the argument of this `__VERIFIER_assume` in "+function+" holds", instruction.Site)
		}
	}
}

func (t *trust) addMain(main *ir.Function) {
	if len(main.Params) > 0 {
		t.state(AssumedStart, "main is started with at least one argument, the program's name", main.Site)
	}
	if main.Contract == nil {
		return
	}
	if pre := &main.Contract.Pre; pre.In != nil || len(pre.Facts)+len(pre.Heap) > 0 {
		t.state(AssumedStart, "what the precondition of main says of argc, argv and the input holds", main.Contract.Site)
	}
}

func (t *trust) state(kind AssumptionKind, message string, site diag.Site) {
	t.stated = append(t.stated, statedAssumption{kind, message, site})
}

// contractsUsed lists the callees that the job knows by their contracts alone, as their callers name them.
func (j *job) contractsUsed() []ir.Ref {
	var used []ir.Ref
	for _, caller := range j.closure.members {
		if !caller.hasBody() || caller.ref.Unit == libraryPath || j.closure.blocked {
			continue
		}
		for _, callee := range caller.function.Body.Calls {
			if held := j.closure.member(callee); held.function != nil && !held.hasBody() {
				used = append(used, callee)
			}
		}
	}
	return used
}
