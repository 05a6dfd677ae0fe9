package reuse

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/logic"
)

// A codeKey identifies what the rules of a loop or a function do, wherever they stand.
type codeKey struct {
	key key.Key
	// slots, arguments, members and globals are what the rules can see, in order of first mention.
	slots, arguments []int
	members          []exec.Member
	globals          []*ir.Global
	// symbols are those of the functions whose addresses they may take.
	symbols []ir.Ref
	// undefined are the names that they mention and no file defines.
	undefined   []string
	seesCallers bool
	// seesAll is set by an annotation about memory or streams, which no footprint bounds.
	seesAll bool
	// functions are those that the rules may call.
	functions []*ir.Function
	// sites identifies the places that a warning may point to: allocations and assumptions.
	sites key.Key
	// loops are those with an invariant that the loop holds or may call.
	loops []*ir.Loop
}

// mayReenter reports whether the code may run a function that is in progress, and so nearer to the bound on recursion.
func (c *codeKey) mayReenter(around *exec.Activation) bool {
	return slices.ContainsFunc(c.functions, func(callee *ir.Function) bool { return callee.Contract == nil && around.IsInside(callee.Body) })
}

// A codeWalker makes a codeKey from the very values that the machine reads.
type codeWalker struct {
	key.Encoder
	codeKey
	program ir.Program
	schema  *key.Schema
	places  key.Encoder
	// owner holds the loop that the key is of. It is nil for rules that have slots of their own.
	owner *ir.Function
	// blocks are those of function that are being walked, and metScopes and metLoops the ones that they have led to.
	function  *ir.Function
	blocks    []*ir.Block
	metScopes []*ir.Scope
	metLoops  []*ir.Loop
}

// declarationSchema is for what declares variables and types.
var declarationSchema = key.NewSchema(ctype.LayoutRules...).With(
	key.Omit[ir.Global]("it has run by the time that any code does, and the state holds what it stored", "Initializer"),
)

var codeSchema = declarationSchema.With(
	key.Reduce("code with a finding is never reused; codeKey.sites has the places that a later warning can point to",
		func(w *codeWalker, site *diag.Site) { w.Flags(site.Fragment != nil) }),
	key.Reduce("its Key covers what it means", func(w *codeWalker, pattern *logic.Pattern) { w.Key(pattern.Key) }),
	key.Reduce("a call uses the contract if there is one", (*codeWalker).body, "Body"),
	key.Reduce("the unit matters only for what the name is linked to, which is walked", (*codeWalker).ref),
	key.Omit[ir.Block]("a block goes by its position among those that are walked", "Index"),
	key.Omit[ir.Loop]("it only names the loop's task and finds its invariant, which is walked", "Number"),
	key.Omit[ir.Overlay]("each is walked with its loop", "Invariants"),
	key.Omit[ir.Scope]("it follows from the parents", "Depth"),
	key.Reduce("a loop's variables go by the order of first mention", (*codeWalker).variableSlot, "Slot"),
	key.Reduce("a loop's variables go by the order of first mention", (*codeWalker).readingSlot, "Slot"),
	key.Route(func(w *codeWalker, body *ir.Body) { w.code(body.Blocks) }, "Blocks"),
	key.Route((*codeWalker).block),
	key.Route((*codeWalker).scope),
	key.Route((*codeWalker).loop),
	key.Notice((*codeWalker).noticeAssertion),
	key.Notice((*codeWalker).noticeCall),
	key.Notice(func(w *codeWalker, reserve *ir.Reserve) { key.Add(&w.places, key.Whole, &reserve.Site) }),
	key.Notice(func(w *codeWalker, assume *ir.Assume) { key.Add(&w.places, key.Whole, &assume.Assertion.Site) }),
)

func keyOfLoop(program ir.Program, function *ir.Function, blocks []*ir.Block) *codeKey {
	w := &codeWalker{program: program, schema: codeSchema, owner: function, function: function}
	w.code(blocks)
	w.loops = slices.DeleteFunc(w.loops, func(loop *ir.Loop) bool { return loop == blocks[0].Loop })
	return w.finish(function)
}

func keyOfFunction(program ir.Program, function *ir.Function) *codeKey {
	w := &codeWalker{program: program, schema: codeSchema}
	w.functions = append(w.functions, function)
	return w.finish(function)
}

func (w *codeWalker) finish(outermost *ir.Function) *codeKey {
	w.owner = nil
	for i := 0; i < len(w.functions); i++ { //nolint:intrange // Walking one may find more.
		key.Add(w, w.schema, w.functions[i])
	}
	if w.seesCallers {
		w.Text(outermost.Name)
	}
	made := w.codeKey
	made.key, made.sites = w.Sum(), w.places.Sum()
	return &made
}

// number adds the position of a value in a list, which it joins if it is new.
func number[T comparable](w *codeWalker, list *[]T, value T) (isNew bool) {
	at := slices.Index(*list, value)
	if w.Numbers(int64(at)); at < 0 {
		*list = append(*list, value)
	}
	return at < 0
}

func (w *codeWalker) body(function *ir.Function) {
	if w.function = function; function.Contract == nil {
		key.Add(w, w.schema, &function.Body)
	}
}

func (w *codeWalker) code(blocks []*ir.Block) {
	w.blocks, w.metScopes, w.metLoops = blocks, nil, nil
	w.Numbers(int64(len(blocks)))
	for _, block := range blocks {
		key.Add(w, w.schema, block)
	}
}

func (w *codeWalker) holds(block *ir.Block) bool {
	at := block.Index - w.blocks[0].Index
	return 0 <= at && at < len(w.blocks)
}

func (w *codeWalker) block(block **ir.Block) {
	if w.Flags(w.holds(*block)); w.holds(*block) {
		w.Numbers(int64((*block).Index - w.blocks[0].Index))
	}
}

// scope walks one that the code enters. It neither begins nor ends those around a loop.
func (w *codeWalker) scope(scope **ir.Scope) {
	isEntered := *scope != nil && (w.owner == nil || !(*scope).Encloses(w.blocks[0].Scope))
	if w.Flags(isEntered); isEntered && number(w, &w.metScopes, *scope) {
		key.Add(w, w.schema, *scope)
	}
}

func (w *codeWalker) loop(loop **ir.Loop) {
	isHeld := *loop != nil && w.holds((*loop).Head)
	if w.Flags(isHeld); isHeld && number(w, &w.metLoops, *loop) {
		invariant := w.function.Invariant(*loop)
		if invariant != nil {
			w.loops = append(w.loops, *loop)
		}
		key.Add(w, w.schema, *loop)
		key.Add(w, w.schema, &invariant)
	}
}

func (w *codeWalker) ref(ref *ir.Ref) {
	function, global := w.program.Function(*ref), w.program.Global(*ref)
	if w.Text(ref.Name).Flags(function != nil, global != nil); function != nil {
		number(w, &w.functions, function)
	} else if global == nil {
		w.undefined = append(w.undefined, ref.Name)
	}
	if symbol, isListed := w.program.Linkage().Symbols[*ref]; isListed {
		w.Text(symbol.Name).Text(symbol.Unit)
		w.symbols = append(w.symbols, symbol)
	}
	if global != nil && number(w, &w.globals, global) {
		key.Add(w, w.schema, global)
	}
}

func (w *codeWalker) variableSlot(variable *ir.Variable) { w.slot(variable.Slot, &w.slots) }

func (w *codeWalker) slot(slot int, seen *[]int) {
	if w.owner == nil {
		w.Numbers(int64(slot))
	} else {
		number(w, seen, slot)
	}
}

func (w *codeWalker) readingSlot(reading *logic.Reading) {
	switch {
	case w.owner == nil:
		w.Numbers(int64(reading.Slot))
	case reading.Kind == logic.GlobalAddress || reading.Kind == logic.FunctionAddress || reading.Kind == logic.Memory:
		w.Numbers(int64(reading.Slot))
	case reading.Kind == logic.EntryValue:
		number(w, &w.arguments, reading.Slot)
	case reading.Kind == logic.EntryMember:
		number(w, &w.members, exec.MemberOf(*reading))
	default:
		key.Add(w, w.schema, w.owner.Body.Variables[reading.Slot])
	}
}

func (w *codeWalker) noticeAssertion(assertion *logic.Assertion) {
	w.seesCallers = w.seesCallers || assertion.Stack != nil
	w.seesAll = w.seesAll || w.seesCallers || len(assertion.Heap) > 0 || assertion.ExactHeap || assertion.In != nil || assertion.Out != nil
}

func (w *codeWalker) noticeCall(call *ir.Call) {
	if call.Pointer != nil || w.program.Function(call.Callee) == nil {
		key.Add(&w.places, key.Whole, &call.Site)
	}
	if call.Pointer == nil && ir.RunAtEnd(w.program, call) == nil {
		return
	}
	// Which of them runs depends on the state, so the key holds all that may.
	hasContract := func(contract *ir.Function) bool { return contract != nil }
	for direct := range effect.DirectCalls(w.program, call, hasContract) {
		w.ref(&direct.Callee)
	}
	for _, symbol := range w.program.Linkage().Fitting(call.Signature) {
		key.Add(w, key.Whole, w.program.Linkage().Find(symbol))
	}
	w.Flags(false)
	for _, group := range w.program.Linkage().Destructors {
		w.Numbers(int64(len(group)))
	}
}
