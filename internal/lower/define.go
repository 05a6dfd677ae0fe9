package lower

import (
	"cmp"
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/spec"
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
	buffers := d.code
	if buffers == nil {
		buffers = &code{}
	}
	d.forget()
	d.description.Reset()
	*d = definer{description: d.description, lowerer: lowerer{code: buffers, blockScopes: d.blockScopes}}
	d.restart()
}

func (d *definer) recycle() {
	d.reset()
	definers.Put(d)
}

// define synthesizes the paper's attributes for a function or a variable. The earlier definition, whose parts it reuses, may be nil.
// If that leads to an error, or to anything that needs the whole function in view, it lowers the whole function.
func (u *Unit) define(named *entity, earlier *Definition) *Definition {
	d := definers.Get().(*definer)
	defer d.recycle()
	var kept *version
	if earlier != nil && earlier.version != nil && earlier.version.scope == u.scope.identity {
		kept = earlier.version
		top := d.lower(u, named, kept, escapes{names: kept.escaping})
		if d.definition.hasBody && !d.broken && !d.isIndivisible && !d.escapes.areIncomplete && d.nonlocal == kept.nonlocal {
			return d.complete(top)
		}
	}
	top := d.lower(u, named, nil, escapes{})
	if d.escapes.areIncomplete {
		top = d.lower(u, named, nil, escapes{positions: d.escapes.positions})
	}
	made := d.complete(top)
	if made.Broken {
		made.version = kept // The edit that mends it may need little of it again.
	}
	return made
}

// lower reads the declarations of an entity once.
func (d *definer) lower(u *Unit, named *entity, earlier *version, known escapes) *syntax.TopLevel {
	d.reset()
	d.unit, d.named, d.probed, d.reuse = u, named, u.probed, reuse{grain: u.grain, earlier: earlier}
	d.file, d.owner, d.holder, d.escapes, d.broken = u.scope, named.name, named.name, known, named.spoiled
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
	return top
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
	d.definition.InterfaceIntact, d.asked.contract = !d.broken, d.reads.list
	d.definition.Interface = d.dependencies()
	d.reads = orderedSet[read]{}
}

// dependencies returns those of all that has been lowered so far.
func (d *definer) dependencies() Dependencies {
	found := Dependencies{Calls: slices.Clip(d.called.list), Globals: slices.Clip(d.mentioned.list)}
	addReads(&d.description, d.reads.list).Flags(d.broken)
	if d.isAnnotated {
		usage := cmp.Or(spec.JoinUsages(d.usages...), &spec.Usage{})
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
	made.Body, d.asked.body = d.dependencies(), d.reads.list
	if len(d.asked.contract)+len(d.asked.body) > 0 || d.asked.usage != nil {
		made.inputs.asked = new(d.asked)
	}
	if made.Broken, made.findings, made.lowered = d.broken, d.findings, d.lowered; made.hasBody {
		d.finishBody(top)
	}
	if len(d.statics) > 0 {
		made.statics = make(map[string]*Definition, len(d.statics))
	}
	for _, static := range d.statics {
		digest := key.New().Key(made.Body.Digest).Text(static.linkName).Sum()
		made.statics[static.linkName] = &Definition{
			Name: static.linkName, Global: static.placed(), Static: true, Broken: made.Broken, InterfaceIntact: !made.Broken,
			Interface: Dependencies{Digest: digest}, Body: Dependencies{Digest: digest, Globals: static.mentioned},
		}
	}
	return made
}

// textWithMeanings covers a definition's tokens, and what its unit alone decides of the names in them.
func (d *definer) textWithMeanings(top *syntax.TopLevel) Digest {
	text := key.New().Key(top.Hash)
	ownFields := func(record *ctype.Record) Digest { return d.file.ownDigests(record).own }
	for _, each := range d.reads.list {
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
		if !static.global.Const {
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
	made := d.staticVariable(variable, declared.Declarator, declared.Init)
	d.definition.Global, d.mentioned.list = made.global, made.mentioned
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
	d.add(exit{&ir.Return{Site: site}})
	d.definition.function, d.definition.hasBody = &ir.Function{Name: d.owner, Site: site}, true
	// Whatever its annotations claim must not pass for proved.
	d.definition.Verify = top.AnnotationCount > 0 || len(d.named.prototypes) > 0
	d.definition.Skip = slices.ContainsFunc(slices.Collect(top.Annotations()), func(a syntax.Annotation) bool {
		return a.Token.Role() == cpp.MarkRole && a.Token.Keyword() == "skip"
	})
}
