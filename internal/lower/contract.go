package lower

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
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
	d.definition.Function, d.result = function, typ.Elem.Unqualified()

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
	d.variables = nil
	written := from.parameters()
	for i, typ := range d.named.typ.Signature.Params {
		declarator := &syntax.Declarator{At: from.declarator.At}
		if i < len(written) {
			declarator = written[i].Declarator
		}
		if d.named.defined && from.index == d.named.home.index && !typ.IsComplete() {
			typ = d.incomplete(declarator, "the parameter '"+declarator.Name+"'", typ)
		}
		parameter := d.addLocal(declarator, typ, nil)
		parameter.parameter, parameter.variable.Fields = true, typ.Spans()
	}
	return slices.Clip(d.variables)
}

func (d *definer) lowerContract(from head) {
	d.moveToDeclaration(from.place)
	function := d.definition.Function
	if !d.named.defined {
		function.Site = d.site(from.declarator)
	}
	// A contract is the same whatever the body does with its parameters.
	needsMemory := d.needsMemory
	d.needsMemory = nil
	function.Params = d.declareParameters(from)
	d.needsMemory = needsMemory

	d.logic = d.file.logic.NewScope()
	contract, problem := d.logic.Contract(d.sources(from.contract...), annotationNames{&d.lowerer}, d.result)
	if problem != nil {
		d.report(*problem)
		// Without the contract's variables, the body's annotations would only repeat the error.
		d.logic, d.unannotated = nil, true
		return
	}
	function.Contract = contract
	d.noteReadings(contract.Pre.Readings)
	d.noteReadings(contract.Post.Readings)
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
	for _, asked := range d.reads {
		if found := d.file.find(asked.question, from.index); found != nil && found.kind != functionSymbol {
			r.Text(asked.name).Key(asked.answer)
		}
	}
	return r.Key(d.logic.Usage().Digest()).Sum()
}

func (d *definer) functionBody(top *syntax.TopLevel, home head) {
	function, body := d.definition.Function, top.AST.(*syntax.FunctionDefinition).Body
	if d.logic == nil && !d.unannotated && top.AnnotationCount > 0 {
		d.logic = d.file.logic.NewScope()
	}
	function.Params = d.declareParameters(home)
	if d.result.Kind != ctype.Void && !d.result.IsComplete() {
		d.result = d.incomplete(home.declarator, "the result of '"+d.owner+"'", d.result)
	}
	d.enterScope()
	d.claims = d.named.attributes
	for i, parameter := range home.parameters() {
		if brackets, isArray := outermost(parameter.Declarator).(*syntax.ArrayOf); isArray {
			function.Params[i].Restrict = brackets.Restrict
		}
	}
	for i, parameter := range function.Params {
		parameter.NonNull = parameter.Scalar == ctype.Address && d.claims.NonNull>>min(i, 63)&1 != 0
		parameter.Restrict = parameter.Restrict || parameter.Type.Kind == ctype.Pointer && parameter.Type.Special
		d.seal(parameter)
	}
	d.eachStatement(body, d.statement)
	if d.block != nil {
		exit := &ir.Return{Site: d.site(syntax.At(body.End))}
		if d.owner == "main" && d.result.IsScalar() {
			exit.Value = &ir.Constant{Scalar: d.result.Scalar}
		}
		d.endFunction(exit, syntax.At(body.End))
	}
	d.checkGotos()
	if !d.unannotated {
		d.checkPlaced(top)
	}
	if d.logic != nil && !d.broken {
		if problem := d.logic.Finish(); problem != nil {
			d.report(*problem)
		}
	}
	function.Body = d.finish()
	for _, loop := range function.Body.Loops {
		function.Invariants = append(function.Invariants, loop.Invariant)
	}
}
