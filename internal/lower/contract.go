package lower

import (
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// A head is a declaration of a function, without the body.
type head struct {
	declare.Place
	declarator *syntax.Declarator
	// contract holds its annotations other than marks and definitions.
	contract []*syntax.Annotation
}

// function makes a function's signature, marks and contract, and then its body if it has one.
func (d *definer) function() {
	typ := d.named.Type
	function := &ir.Function{Name: d.named.Name, Result: typ.Elem.Scalar, Variadic: typ.Signature.Variadic, Signature: ir.SignatureOf(typ), Target: d.File.Target}
	function.Claims = d.named.Claims()
	if !typ.Elem.IsScalar() {
		function.ResultSize, function.ResultFields, function.ResultType = typ.Elem.Size(), typ.Elem.Spans(), typ.Elem
	}
	d.definition.function = function

	// The home comes last, so that a contract on a prototype stays where callers in other units see it.
	var promised, home head
	for i := range d.named.Prototypes {
		d.chooseContract(&promised, d.readHead(i), i)
	}
	if home = d.readHead(declare.None); d.named.Defined {
		d.chooseContract(&promised, home, declare.None)
	}
	function.Site = d.Site(home.declarator)
	if promised.contract != nil {
		d.lowerContract(promised)
	}
	d.closeInterface()

	if d.named.Defined {
		function.Params, d.definition.hasBody = d.Body(d.moveToDeclaration(home.Place)), true
	} else if promised.contract == nil {
		function.Params = d.Parameters(home.declarator)
	}
}

// readHead moves to a declaration of the function, and takes its marks.
func (d *definer) readHead(prototype int) head {
	found := head{Place: d.named.Declaration(prototype)}
	var annotations []*syntax.Annotation
	switch external := d.moveToDeclaration(found.Place).AST.(type) {
	case *syntax.FunctionDefinition:
		found.declarator, annotations = external.Declarator, external.Annotations
	case *syntax.Declaration:
		if found.Head != nil {
			break
		}
		if found.declarator = external.Declarators[found.Place.Declarator].Declarator; prototype != declare.None {
			annotations = external.Annotations
		}
	}
	if found.Head != nil {
		found.declarator, annotations = found.Head, found.Head.Contract
	}
	for _, a := range annotations {
		switch d.Place(a); a.Token.Role() {
		case cpp.ContractRole:
			found.contract = append(found.contract, a)
		case cpp.MarkRole:
			d.mark(a)
		case cpp.DefinitionRole:
		default:
			d.Report(diag.Finding{Code: diag.Syntax, Message: declare.WhereItBelongs(a.Token), Site: d.Site(a)})
		}
	}
	return found
}

func (d *definer) mark(a *syntax.Annotation) {
	made, keyword := d.definition, a.Token.Keyword()
	made.Verify, made.Skip = made.Verify || keyword == "verify", made.Skip || keyword == "skip"
	switch parts := a.Token.Parts(); {
	case len(parts) > 2 || len(parts) == 2 && parts[1].Text != ";":
		d.Report(diag.Finding{Code: diag.Syntax, Message: "nothing can follow '" + keyword + "'", Site: d.Site(a)})
	case made.Verify && made.Skip:
		d.Errorf(a, "'%s' cannot be marked both verify and skip", d.named.Name)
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
		first := diag.Site{Fragment: d.File.Fragments[chosen.Index], Token: chosen.contract[0].Pos()}
		d.Report(diag.Finding{
			Code: diag.Type, Site: d.Site(next.contract[0]),
			Message: "'" + d.named.Name + "' already has a contract; a second must repeat it, with the same names for the parameters",
			Remarks: []diag.Remark{{Message: "the first contract is here", Site: first}},
		})
	}
}

func (h head) parameterNames() []string {
	var names []string
	for _, parameter := range declare.ParametersOf(h.declarator) {
		names = append(names, parameter.Declarator.Name)
	}
	return names
}

func (d *definer) lowerContract(from head) {
	d.moveToDeclaration(from.Place)
	function := d.definition.function
	if !d.named.Defined {
		function.Site = d.Site(from.declarator)
	}
	if function.Params, function.Contract = d.Contract(from.declarator, from.contract); function.Contract == nil {
		return
	}
	d.definition.Promise = d.promise(from)
}

// promise covers a contract and the signature, but not where they stand.
// Records go by their tags here, since Agrees compares their fields.
func (d *definer) promise(from head) Digest {
	byTag := func(record *ctype.Record) Digest { return key.New().Text(record.Tag).Sum() }
	r := key.New().Key(declare.DigestOfType(d.named.Type.Elem.Unqualified(), byTag))
	for _, typ := range d.named.Type.Signature.Params {
		r.Key(declare.DigestOfType(typ.Unqualified(), byTag))
	}
	for _, name := range from.parameterNames() {
		r.Text(name)
	}
	for _, a := range from.contract {
		r.Text(a.Token.Text)
	}
	for _, asked := range d.Reads.List {
		if found := d.File.Find(asked.Question, from.Index); found != nil && found.Kind != declare.FunctionSymbol {
			r.Text(asked.Name).Key(asked.Answer)
		}
	}
	return r.Key(d.Needs().Usage.Digest()).Sum()
}
