package lower

import (
	"slices"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower/code"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/ordered"
	"floyd/internal/lower/synthesized"
	"floyd/internal/syntax"
)

// A definer makes the Definition of one entity.
type definer struct {
	code.Lowerer
	unit       *Unit
	named      *declare.Entity
	definition *Definition
	asked      asked
	// description grows into the digest of the interface, and then into that of the body.
	description key.Encoder
}

// definers saves allocating the working memory again for each of many small functions.
var definers = sync.Pool{New: func() any { return &definer{} }}

func (d *definer) recycle() {
	d.Reset()
	d.unit, d.named, d.definition, d.asked = nil, nil, nil, asked{}
	definers.Put(d)
}

// define synthesizes the paper's attributes for a function or a variable, from those of an earlier version if that is not nil.
func (u *Unit) define(named *declare.Entity, earlier *code.Version) *Definition {
	d := definers.Get().(*definer)
	defer d.recycle()
	d.unit, d.named = u, named
	d.Begin(u.scope, named, u.options, earlier)
	top := d.read()
	for d.BeginAgain() {
		top = d.read()
	}
	made := d.complete(top)
	if made.Broken {
		made.version = earlier // The edit that mends it may need little of it again.
	}
	return made
}

// read goes through the declarations of the entity once.
func (d *definer) read() *syntax.TopLevel {
	named := d.named
	d.description.Reset()
	attributes := &named.Attributes
	d.definition = &Definition{
		Name: named.Name, Static: named.Static, Weak: attributes.Weak, Inline: named.Inline, OfPointer: named.OfPointer, typ: named.Type,
		Alias: attributes.Alias, Label: attributes.Label, Constructor: attributes.Constructor, Destructor: attributes.Destructor,
	}
	d.definition.inputs.declarations, d.asked = d.unit.withBody(d.unit.describe(&d.description, named), named), asked{contractIn: declare.None}
	if !named.Static && (named.Inline || named.Attributes.Weak) {
		// What the name links to depends on whether the bodies are the same.
		d.description.Key(d.definition.inputs.declarations)
	}
	top := d.moveToDeclaration(named.Home)
	switch named.Kind {
	case declare.FunctionSymbol:
		d.function()
	case declare.GlobalSymbol:
		d.variable(top)
	default:
		d.unparsed(top)
	}
	return top
}

// moveToDeclaration starts reading a top-level declaration, in a block scope of its own.
func (d *definer) moveToDeclaration(at declare.Place) *syntax.TopLevel {
	d.MoveTo(at.Index)
	return d.unit.file.At(at.Index).TopLevel
}

// closeInterface ends the part of the definition that callers depend on.
func (d *definer) closeInterface() {
	d.definition.InterfaceIntact, d.asked.contract = !d.Broken, d.Reads.List
	d.definition.Interface = d.dependencies()
	d.Reads = ordered.Set[declare.Read]{}
}

// dependencies returns those of all that has been lowered so far.
func (d *definer) dependencies() Dependencies {
	needs := d.Needs()
	found := Dependencies{Calls: needs.Calls, Addressed: needs.Addressed, Globals: needs.Globals}
	if declare.AddReads(&d.description, d.Reads.List).Flags(d.Broken); needs.Usage != nil {
		lemmas := d.File.Logic.LemmasFor(needs.Usage)
		found.useLemmas(d.description.Key(needs.Usage.Digest()), lemmas)
		d.asked.usage, d.asked.lemmas = needs.Usage, digestOfLemmas(lemmas)
	}
	found.Digest = d.description.Sum()
	return found
}

func (d *definer) complete(top *syntax.TopLevel) *Definition {
	made, statics := d.definition, d.Statics
	d.description.Key(top.Hash)
	if made.text = top.Hash; made.Inline || made.Weak {
		made.text = d.textWithMeanings(top, statics)
	}
	made.Body, d.asked.body = d.dependencies(), d.Reads.List
	if len(d.asked.contract)+len(d.asked.body) > 0 || d.asked.usage != nil {
		made.inputs.asked = new(d.asked)
	}
	made.externals = d.BlockExternals
	if made.Broken, made.findings, made.lowered = d.Broken, d.Findings, d.Lowered; made.hasBody {
		made.LoopTasks = d.Tasks
		made.assembled, made.version = d.Complete(made.function)
	}
	if len(statics) > 0 {
		made.statics = make(map[string]*Definition, len(statics))
	}
	for _, static := range statics {
		digest := key.New().Key(made.Body.Digest).Text(static.Name).Sum()
		made.statics[static.Name] = &Definition{
			Name: static.Name, Global: static.Global(), Static: true, Broken: made.Broken, InterfaceIntact: !made.Broken,
			Interface: Dependencies{Digest: digest}, Body: Dependencies{Digest: digest, Calls: static.Calls, Addressed: static.Addressed, Globals: static.Globals},
		}
	}
	return made
}

// textWithMeanings covers a definition's tokens, and what its unit alone decides of the names in them.
func (d *definer) textWithMeanings(top *syntax.TopLevel, statics []synthesized.Static) Digest {
	text := key.New().Key(top.Hash)
	for _, each := range d.Reads.List {
		switch found := d.File.Find(each.Question, d.Index); {
		case found == nil || found == d.named:
		case found.Kind == declare.ConstantSymbol || found.Static && found.Known:
			text.Numbers(found.Value)
		case found.Kind == declare.TypeSymbol && found.Type.Kind == ctype.Pointer: // Only one unit may know the fields.
			text.Key(declare.DigestOfType(found.Type, d.File.IdentityOf))
		case found.Kind == declare.TypeSymbol && found.Type.IsComplete():
			text.Key(declare.DigestOfType(found.Type, d.File.FieldsDigest))
		case found.Static:
			text.Text(d.Fragment.Unit)
		}
	}
	for _, static := range statics {
		// Which copies share a variable depends on the compiler and the linker.
		if !static.Global().Const {
			return text.Text(d.Fragment.Unit).Sum()
		}
	}
	return text.Sum()
}

func (d *definer) variable(top *syntax.TopLevel) {
	d.closeInterface()
	if !d.named.Stored {
		return
	}
	declared := top.AST.(*syntax.Declaration).Declarators[d.named.Home.Declarator]
	d.definition.Global, d.definition.Tentative = d.Variable(declared), declared.Init == nil
}

// unparsed defines a name from a declaration without a tree. If the parser
// only refused a function, then its body is that refusal.
func (d *definer) unparsed(top *syntax.TopLevel) {
	d.Broken, d.definition.typ = d.named.Type == declare.InvalidType, nil
	d.closeInterface()
	if !d.Broken {
		d.definition.Refused = d.named.Type.Feature() + " is not supported"
	}
	if d.Broken || !declare.EndsInBody(d.unit.file.At(d.Index), d.unit.tokens) {
		return
	}
	site, message := d.Site(syntax.At(0)), d.definition.Refused
	if top.Err != nil {
		site, message = d.Site(syntax.At(top.Err.Token)), top.Err.Message
	}
	d.RefusedBody(site, message)
	d.definition.function, d.definition.hasBody = &ir.Function{Name: d.named.Name, Site: site, Target: d.File.Target}, true
	// Whatever its annotations claim must not pass for proved.
	d.definition.Verify = top.AnnotationCount > 0 || len(d.named.Prototypes) > 0
	d.definition.Skip = slices.ContainsFunc(slices.Collect(top.Annotations()), func(a syntax.Annotation) bool {
		return a.Token.Role() == cpp.MarkRole && a.Token.Keyword() == "skip"
	})
}
