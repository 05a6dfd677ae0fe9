package lower

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// A head is a declaration of a function, without the body.
type head struct {
	place
	declarator *syntax.Declarator
	// contract holds its annotations other than marks and definitions.
	contract []*syntax.Annotation
}

// function makes a function's signature, marks and contract, and then its body if it has one.
func (d *definer) function() {
	typ := d.named.typ
	function := &ir.Function{Name: d.owner, Result: typ.Elem.Scalar, Variadic: typ.Signature.Variadic}
	if !typ.Elem.IsScalar() {
		function.ResultSize, function.ResultFields = typ.Elem.Size(), typ.Elem.Spans()
	}
	d.definition.function, d.result = function, typ.Elem.Unqualified()

	// The home comes last, so that a contract on a prototype stays where callers in other units see it.
	var promised, home head
	for i := range d.named.prototypes {
		d.chooseContract(&promised, d.readHead(i), i)
	}
	if home = d.readHead(none); d.named.defined {
		d.chooseContract(&promised, home, none)
	}
	function.Site = d.site(home.declarator)
	if promised.contract != nil {
		d.lowerContract(promised)
	}
	d.closeInterface()

	if d.named.defined {
		d.functionBody(d.moveToDeclaration(home.place), home)
	} else if promised.contract == nil {
		function.Params = d.declareParameters(home)
	}
}

// readHead moves to a declaration of the function, and takes its marks.
func (d *definer) readHead(prototype int) head {
	found := head{place: d.named.declaration(prototype)}
	var annotations []*syntax.Annotation
	switch external := d.moveToDeclaration(found.place).AST.(type) {
	case *syntax.FunctionDefinition:
		found.declarator, annotations = external.Declarator, external.Annotations
	case *syntax.Declaration:
		if found.declarator = external.Declarators[found.place.declarator].Declarator; prototype != none {
			annotations = external.Annotations
		}
	}
	for _, a := range annotations {
		switch d.place(a); a.Token.Role() {
		case cpp.ContractRole:
			found.contract = append(found.contract, a)
		case cpp.MarkRole:
			d.mark(a)
		case cpp.DefinitionRole:
		default:
			d.report(diag.Finding{Code: diag.Syntax, Message: whereItBelongs(a.Token), Site: d.site(a)})
		}
	}
	return found
}

func (d *definer) mark(a *syntax.Annotation) {
	made, keyword := d.definition, a.Token.Keyword()
	made.Verify, made.Skip = made.Verify || keyword == "verify", made.Skip || keyword == "skip"
	switch parts := a.Token.Parts(); {
	case len(parts) > 2 || len(parts) == 2 && parts[1].Text != ";":
		d.report(diag.Finding{Code: diag.Syntax, Message: "nothing can follow '" + keyword + "'", Site: d.site(a)})
	case made.Verify && made.Skip:
		d.errorf(a, "'%s' cannot be marked both verify and skip", d.owner)
	}
}

// chooseContract keeps the first contract. Another declaration may only repeat it.
func (d *definer) chooseContract(chosen *head, next head, prototype int) {
	sameToken := func(left, right *syntax.Annotation) bool { return left.Token.Same(right.Token) }
	switch {
	case next.contract == nil:
	case chosen.contract == nil:
		*chosen, d.asked.contractIn = next, prototype
	case !slices.EqualFunc(chosen.contract, next.contract, sameToken) || !slices.Equal(chosen.parameterNames(), next.parameterNames()):
		first := diag.Site{Fragment: d.file.fragments[chosen.index], Token: chosen.contract[0].Pos()}
		d.report(diag.Finding{
			Code: diag.Type, Site: d.site(next.contract[0]),
			Message: "'" + d.owner + "' already has a contract; a second must repeat it, with the same names for the parameters",
			Remarks: []diag.Remark{{Message: "the first contract is here", Site: first}},
		})
	}
}

// parameters returns the declarators of the parameters that a head names. One written with a typedef has none.
func (h head) parameters() []*syntax.Parameter {
	if list, isList := outermost(h.declarator).(*syntax.FunctionOf); isList {
		return list.Parameters
	}
	return nil
}

func (h head) parameterNames() []string {
	var names []string
	for _, parameter := range h.parameters() {
		names = append(names, parameter.Declarator.Name)
	}
	return names
}

// declareParameters puts the function's parameters in the first slots, under the names that a head gives them.
func (d *definer) declareParameters(from head) []*ir.Variable {
	var parameters []*ir.Variable
	written := from.parameters()
	for i, typ := range d.named.typ.Signature.Params {
		declarator := &syntax.Declarator{At: from.declarator.At}
		if i < len(written) {
			declarator = written[i].Declarator
		}
		if d.named.defined && from.index == d.named.home.index && !typ.IsComplete() {
			typ = d.incomplete(declarator, "the parameter '"+declarator.Name+"'", typ)
		}
		parameter := d.nameLocal(declarator, typ)
		parameter.parameter, parameter.variable.Slot, parameter.variable.Fields = true, i, typ.Spans()
		parameters = append(parameters, parameter.variable)
	}
	return slices.Clip(parameters)
}

func (d *definer) lowerContract(from head) {
	d.moveToDeclaration(from.place)
	function := d.definition.function
	if !d.named.defined {
		function.Site = d.site(from.declarator)
	}
	// A contract is the same whatever the body does with its parameters.
	found := d.escapes
	d.escapes = escapes{}
	function.Params = d.declareParameters(from)
	d.escapes = found

	names := &annotationNames{lowerer: &d.lowerer}
	contract, outcome := d.file.logic.Contract(d.sources(from.contract...), names, d.result)
	// Without the contract's variables, the body's annotations would only repeat an error in it.
	if d.isAnnotated = d.accept(outcome); !d.isAnnotated {
		d.unannotated = true
		return
	}
	function.Contract = contract
	names.readBy(contract.Pre.Readings)
	names.readBy(contract.Post.Readings)
	d.definition.Promise = d.promise(from)
}

// promise covers a contract and the signature, but not where they stand.
// Records go by their tags here, since Agrees compares their fields.
func (d *definer) promise(from head) Digest {
	byTag := func(record *ctype.Record) Digest { return key.New().Text(record.Tag).Sum() }
	r := key.New().Key(digestOfType(d.result, byTag))
	for _, typ := range d.named.typ.Signature.Params {
		r.Key(digestOfType(typ.Unqualified(), byTag))
	}
	for _, name := range from.parameterNames() {
		r.Text(name)
	}
	for _, a := range from.contract {
		r.Text(a.Token.Text)
	}
	for _, asked := range d.reads.list {
		if found := d.file.find(asked.question, from.index); found != nil && found.kind != functionSymbol {
			r.Text(asked.name).Key(asked.answer)
		}
	}
	return r.Key(spec.JoinUsages(d.usages...).Digest()).Sum()
}
