package plan

import (
	"maps"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/project"
	"floyd/internal/task/closure"
)

// Traits are the things that code does which a proof of it makes an assumption about.
type Traits uint16

const (
	runsCode Traits = 1 << iota
	// repeats is set for a loop, a jump backward, or a call that may be recursive.
	repeats
	usesLibrary
	allocates
	reads
	prints
	aborts
	// isAnnotated is set if a contract, an invariant or another annotation of the user's has a part in the proof.
	isAnnotated
	// callsPointer is set for a call through a pointer, and trustsCallback if a contract stands for one from outside.
	callsPointer
	trustsCallback
	// readsCallback is set for a read of a volatile pointer with a contract.
	readsCallback
	// mayTouchDevice is set for a volatile access that names no variable.
	mayTouchDevice
	// lacksWeak is set if a weak name has no definition.
	lacksWeak
)

// IsAnnotated reports whether an annotation of the user's has a part in the proof.
func (t Traits) IsAnnotated() bool { return t&isAnnotated != 0 }

// traitsOfCall gives those of a function that the program does not define.
func traitsOfCall(name string) Traits {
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

// A Trust is what a job's code takes for granted, whatever the options. It is read off the
// closure and not off a run, so it is the same when the result is reused.
type Trust struct {
	Traits Traits
	// Stated are the assumptions that the user's code states, each at its site, and those whose words depend on its target.
	Stated []Assumption
}

// Trust is worked out on first need, since an edit's verdict does without it.
func (j *Job) Trust() *Trust {
	if known := j.trusted.Load(); known != nil {
		return known
	}
	found := &Trust{}
	if j.Kind == Lemma {
		found.Traits = isAnnotated
	} else if !j.Closure.IsBlocked {
		found.Traits = runsCode
		for _, held := range j.Closure.Members {
			if !j.idle[held.Ref] {
				found.addMember(held, j.Closure)
			}
		}
		found.addLinkage(j.Closure)
		// A whole program has all its callbacks, unless it may call a fixed address.
		if j.IsEntry && j.Ref.Name == "main" && j.Closure.Root().Target.System != ctype.Bare {
			found.Traits &^= trustsCallback
		}
		if j.Kind == Function && j.Ref.Name == "main" {
			found.addMain(j.Closure.Root())
		}
	}
	j.trusted.Store(found)
	return found
}

func (t *Trust) addMember(held closure.Member, code *closure.Closure) {
	isUsers := !project.IsLibrary(held.Ref.Unit)
	if !isUsers {
		t.Traits |= traitsOfCall(held.Ref.Name) | usesLibrary
	} else if held.IsFunction() && held.Function().Contract != nil {
		t.Traits |= isAnnotated
	}
	if !held.HasBody() {
		return
	}
	body := held.Function().Body
	for _, callee := range body.Calls {
		if linked := code.Member(callee); callee == (ir.Ref{}) {
			t.Traits |= repeats
		} else if !linked.IsFunction() {
			t.Traits |= traitsOfCall(callee.Name)
		} else if isUsers && !project.IsLibrary(linked.Ref.Unit) {
			t.Traits |= repeats
		}
	}
	if !isUsers {
		return
	}
	if slices.ContainsFunc(body.Loops, func(loop *ir.Loop) bool { return held.Function().Invariant(loop) != nil }) {
		t.Traits |= isAnnotated
	}
	for _, block := range body.Blocks {
		if block.Loop != nil || goesBack(block) {
			t.Traits |= repeats
		}
		for _, instruction := range block.Instructions {
			t.addInstruction(instruction, held.Function().Name, code)
		}
		block.EachExpr(func(expr ir.Expr) { t.addExpr(expr, held.Function().Target) })
	}
}

func (t *Trust) addLinkage(code *closure.Closure) {
	linkage := code.Linkage()
	for _, each := range linkage.Addressed {
		if code.Function(each.Symbol) == nil {
			t.Traits |= traitsOfCall(each.Symbol.Name)
		}
	}
	for name := range linkage.Symbols {
		if linkage.IsNull(name) {
			t.Traits |= lacksWeak
		}
	}
}

func (t *Trust) addExpr(expr ir.Expr, target *ctype.Target) {
	if binary, isBinary := expr.(*ir.Binary); isBinary && binary.Scalar.IsFloating() && !binary.Operator.Compares() {
		if assumed := (Assumption{Kind: AssumedFloating, Message: eval.FloatingAssumption(target)}); assumed.Message != "" && !slices.Contains(t.Stated, assumed) {
			t.Stated = append(t.Stated, assumed)
		}
	}
}

// addAccess notes a volatile access through a pointer, since only a run shows whether that is a fixed address.
func (t *Trust) addAccess(address ir.Expr, access ir.Access) {
	switch ir.RootOf(address).(type) {
	case *ir.LocalAddress, *ir.GlobalAddress:
	default:
		if access.Volatile {
			t.Traits |= mayTouchDevice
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

func (t *Trust) addInstruction(instruction ir.Instruction, function string, code *closure.Closure) {
	switch instruction := instruction.(type) {
	case *ir.Assert, *ir.Use:
		t.Traits |= isAnnotated
	case *ir.Assume:
		t.Traits |= isAnnotated
		t.state(AssumedFact, "this `assume` in "+function+" holds", instruction.Assertion.Site)
	case *ir.Assembly:
		t.state(AssumedAssembly, "this assembly in "+function+" changes only its outputs", instruction.Site)
	case *ir.Load:
		if t.addAccess(instruction.Address, instruction.Access); instruction.Access.Callback != "" {
			t.Traits |= readsCallback
		}
	case *ir.Store:
		t.addAccess(instruction.Address, instruction.Access)
	case *ir.Copy:
		t.addAccess(instruction.From, instruction.Source)
		t.addAccess(instruction.To, instruction.Target)
	case *ir.Call:
		if instruction.Pointer != nil {
			t.Traits |= callsPointer
		}
		if instruction.HasContract() {
			t.Traits |= trustsCallback
		}
		if instruction.Callee.Name == "__VERIFIER_assume" && code.Function(instruction.Callee) == nil {
			t.state(AssumedFact, "the argument of this `__VERIFIER_assume` in "+function+" holds", instruction.Site)
		}
	}
}

func (t *Trust) addMain(main *ir.Function) {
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

func (t *Trust) state(kind AssumptionKind, message string, site diag.Site) {
	t.Stated = append(t.Stated, Assumption{kind, message, site})
}

// ContractsUsed lists the callees that the job knows by their contracts alone, as their callers name them.
func (j *Job) ContractsUsed() []ir.Ref {
	if j.Closure.IsBlocked {
		return nil
	}
	linkage := j.Closure.Linkage()
	named := slices.SortedFunc(maps.Keys(linkage.Symbols), project.CompareRefs)
	named = slices.Concat(named, slices.Concat(linkage.Constructors...), slices.Concat(linkage.Destructors...))
	for _, caller := range j.Closure.Members {
		if caller.HasBody() && !project.IsLibrary(caller.Ref.Unit) {
			named = append(named, caller.Function().Body.Calls...)
		}
	}
	return slices.DeleteFunc(named, func(callee ir.Ref) bool {
		held := j.Closure.Member(callee)
		return !held.IsFunction() || held.HasBody()
	})
}
