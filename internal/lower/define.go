package lower

import (
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/syntax"
)

// A definer makes the Definition of one entity.
type definer struct {
	lowerer
	unit       *Unit
	named      *entity
	definition *Definition
	asked      asked
	// description grows into the digest of the interface, and then into that of the body.
	description key.Encoder
	// unannotated is set when the annotations of the body are passed over, after an error in the contract.
	unannotated bool
}

// definers saves allocating the working memory again for each of many small functions.
var definers = sync.Pool{New: func() any { return &definer{} }}

// reset empties a definer, and keeps the buffers that no Definition refers to.
func (d *definer) reset() {
	code := d.graph
	if code == nil {
		code = &graph{}
	}
	d.forget()
	d.description.Reset()
	*d = definer{description: d.description, lowerer: lowerer{graph: code, blockScopes: d.blockScopes}}
	code.restart()
}

func (d *definer) recycle() {
	d.reset()
	definers.Put(d)
}

// define synthesizes the paper's attributes for a function or a variable. K is its Dependencies,
// with the footprints of its loops; R is its Function or Global; and V is its contract, marks and
// invariants, which become tasks once package task has linked the names that they need.
func (u *Unit) define(named *entity) *Definition {
	d := definers.Get().(*definer)
	defer d.recycle()
	var needsMemory map[syntax.Node]bool
	for {
		d.reset()
		d.unit, d.named, d.probed = u, named, u.probed
		d.file, d.owner, d.needsMemory, d.broken = u.scope, named.name, needsMemory, named.spoiled
		d.isPrivate = named.static || named.inline || named.attributes.Weak
		d.definition = &Definition{Name: named.name, Static: named.static, Weak: named.attributes.Weak, Inline: named.inline, typ: named.typ}
		d.definition.inputs.declarations, d.asked.contractIn = u.withBody(u.describe(&d.description, named), named), none
		if !named.static && (named.inline || named.attributes.Weak) {
			// What the name links to depends on whether the bodies are the same.
			d.description.Key(d.definition.inputs.declarations)
		}
		top := d.moveToDeclaration(named.home)
		switch named.kind {
		case functionSymbol:
			d.function()
		case globalSymbol:
			d.variable(top)
		default:
			d.unparsed(top)
		}
		if !d.retry || needsMemory != nil {
			return d.complete(top)
		}
		needsMemory = d.needsMemory
	}
}

// moveToDeclaration starts reading a top-level declaration, in a block scope of its own.
func (d *definer) moveToDeclaration(at place) *syntax.TopLevel {
	d.index, d.fragment = at.index, d.file.fragments[at.index]
	d.forget()
	d.depth = 1
	return d.unit.file.At(at.index).TopLevel
}

// closeInterface ends the part of the definition that callers depend on.
func (d *definer) closeInterface() {
	d.definition.InterfaceIntact, d.asked.contract = !d.broken, d.reads
	d.definition.Interface = d.dependencies()
	d.reads = nil
}

// dependencies returns those of all that has been lowered so far.
func (d *definer) dependencies() Dependencies {
	found := Dependencies{Calls: slices.Clip(d.whole.calls.list), Globals: slices.Clip(d.mentioned.list)}
	addReads(&d.description, d.reads).Flags(d.broken)
	if d.logic != nil && (d.definition.Function.Contract != nil || d.definition.Function.Body != nil) {
		usage := d.logic.Usage()
		lemmas := d.file.logic.LemmasFor(usage)
		found.useLemmas(d.description.Key(usage.Digest()), lemmas)
		d.asked.usage, d.asked.lemmas = usage, digestOfLemmas(lemmas)
	}
	found.Digest = d.description.Sum()
	return found
}

func (d *definer) complete(top *syntax.TopLevel) *Definition {
	made := d.definition
	d.description.Key(top.Hash)
	if made.text = top.Hash; made.Inline || made.Weak {
		made.text = d.textWithMeanings(top)
	}
	made.Body, d.asked.body = d.dependencies(), d.reads
	if len(d.asked.contract)+len(d.asked.body) > 0 || d.asked.usage != nil {
		made.inputs.asked = new(d.asked)
	}
	made.Broken, made.findings, made.statics = d.broken, d.findings, d.statics
	for name, static := range d.statics {
		static.Body.Digest = key.New().Key(made.Body.Digest).Text(name).Sum()
		static.Interface.Digest, static.Broken, static.InterfaceIntact = static.Body.Digest, made.Broken, !made.Broken
	}
	return made
}

// textWithMeanings covers a definition's tokens, and what its unit alone decides of the names in them.
func (d *definer) textWithMeanings(top *syntax.TopLevel) Digest {
	text := key.New().Key(top.Hash)
	ownFields := func(record *ctype.Record) Digest { return d.file.ownDigests(record).own }
	for _, each := range d.reads {
		switch found := d.file.find(each.question, d.index); {
		case found == nil || found == d.named:
		case found.kind == constantSymbol || found.static && found.known:
			text.Numbers(found.value)
		case found.kind == typeSymbol && found.typ.Kind == ctype.Pointer: // Only one unit may know the fields.
			text.Key(digestOfType(found.typ, func(record *ctype.Record) Digest { return d.file.records[record].identity }))
		case found.kind == typeSymbol && found.typ.IsComplete():
			text.Key(digestOfType(found.typ, ownFields))
		case found.static:
			text.Text(d.fragment.Unit)
		}
	}
	for _, static := range d.statics {
		// Which copies share a variable depends on the compiler and the linker.
		if static.Global != nil && !static.Global.Const {
			return text.Text(d.fragment.Unit).Sum()
		}
	}
	return text.Sum()
}

func (d *definer) variable(top *syntax.TopLevel) {
	d.closeInterface()
	if !d.named.stored {
		return
	}
	declared := top.AST.(*syntax.Declaration).Declarators[d.named.home.declarator]
	variable := &symbol{meaning: d.named.meaning, name: d.owner, linkName: d.owner}
	if declared.Init == nil && variable.typ.Kind == ctype.Array && !variable.typ.IsComplete() {
		variable.typ = ctype.ArrayOf(variable.typ.Elem, 1)
	}
	variable.typ = d.objectType(declared, variable.typ)
	d.definition.Global, d.mentioned.list = d.staticVariable(variable, declared.Declarator, declared.Init)
	d.definition.Tentative = declared.Init == nil
}

// unparsed defines a name from a declaration without a tree. If the parser
// only refused a function, then its body is that refusal.
func (d *definer) unparsed(top *syntax.TopLevel) {
	d.broken, d.definition.typ = d.named.typ == invalidType, nil
	d.closeInterface()
	if !d.broken {
		d.definition.Refused = d.named.typ.Feature() + " is not supported"
	}
	if d.broken || !endsInBody(d.unit.file.At(d.index), d.unit.tokens) {
		return
	}
	site, message := d.site(syntax.At(0)), d.definition.Refused
	if top.Err != nil {
		site, message = d.site(syntax.At(top.Err.Token)), top.Err.Message
	}
	d.emit(&ir.Fail{Site: site, Code: diag.Unsupported, Message: message})
	d.end(&ir.Return{Site: site})
	d.definition.Function = &ir.Function{Name: d.owner, Site: site, Body: d.finish()}
	// Whatever its annotations claim must not pass for proved.
	d.definition.Verify = top.AnnotationCount > 0 || len(d.named.prototypes) > 0
	d.definition.Skip = slices.ContainsFunc(slices.Collect(top.Annotations()), func(a syntax.Annotation) bool {
		return a.Token.Role() == cpp.MarkRole && a.Token.Keyword() == "skip"
	})
}
