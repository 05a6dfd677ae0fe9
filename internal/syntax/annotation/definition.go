package annotation

import (
	"slices"

	"floyd/internal/cpp"
)

// variables = group {[","] group}      group = name {"," name} ":" sort
func (p *parser) variables(parsed *Annotation) {
	parsed.Kind = Var
	for {
		first := len(parsed.Params)
		for more := true; more; more = p.accept(",") {
			site := p.here()
			parsed.Params = append(parsed.Params, Param{Site: site, Name: p.variableName()})
		}
		p.expect(":")
		sort := p.sort()
		for i := first; i < len(parsed.Params); i++ {
			parsed.Params[i].Sort = sort
		}
		if !p.accept(",") && !p.accept("var") {
			return
		}
	}
}

func (p *parser) variableName() string {
	if kind := p.peek().Kind; kind == cpp.Existential || kind == cpp.Fixed {
		return p.take().Text[1:]
	}
	return p.identifier("the name of a variable")
}

// sort = name ["(" sort {"," sort} ")"]
func (p *parser) sort() *Sort {
	p.enter()
	defer p.leave()
	sort := &Sort{Site: p.here()}
	sort.Name = p.identifier("a sort such as Int or Seq")
	if p.accept("(") {
		p.commaSeparated(")", func() { sort.Args = append(sort.Args, p.sort()) })
	}
	return sort
}

// heading = name "(" parameters ")"
func (p *parser) heading(parsed *Annotation, kind Kind, what string) {
	parsed.Kind, parsed.Site = kind, p.here()
	parsed.Name = p.identifier("the name of the " + what)
	parsed.Params = p.parameters()
}

// pattern = heading ["(" parameters ")"] ":=" ["|"] case {"|" case}
func (p *parser) pattern(parsed *Annotation) {
	p.heading(parsed, Pattern, "pattern")
	if p.at("(") {
		parsed.Contents = p.parameters()
	}
	p.expect(":=")
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		parsed.Cases = append(parsed.Cases, p.patternCase())
	}
}

// case = items ["/\" formula] | formula
func (p *parser) patternCase() Case {
	start := p.next
	alternative := Case{Site: p.here()}
	p.inCell = true
	alternative.Heap = p.itemsAt(comparison + 1)
	p.inCell = false
	if p.binaryOperator().level == comparison {
		p.next, alternative.Heap = start, nil
	}
	if alternative.Heap == nil || p.accept(`/\`) || p.accept("&&") {
		alternative.Formula = p.expression()
	}
	return alternative
}

// function = heading [":" sort] ":=" expression
func (p *parser) function(parsed *Annotation) {
	p.heading(parsed, Function, "function")
	if p.accept(":") {
		parsed.Result = p.sort()
	}
	p.expect(":=")
	parsed.Body = p.expression()
}

// lemma = heading ":=" formula, with "by induction on" name before the ":=" or at the end
func (p *parser) lemma(parsed *Annotation) {
	p.heading(parsed, Lemma, "lemma")
	p.induction(parsed)
	p.expect(":=")
	parsed.Body = p.expression()
	p.induction(parsed)
}

func (p *parser) induction(parsed *Annotation) {
	if parsed.Induction != nil || !p.accept("by") {
		return
	}
	p.expect("induction")
	p.expect("on")
	start := p.next
	parsed.Induction = p.finish(start, Expr{Op: Name, Name: p.identifier("a parameter of the lemma")})
}

func (p *parser) parameters() []Param {
	var params []Param
	p.expect("(")
	p.commaSeparated(")", func() { params = append(params, p.parameter()) })
	return params
}

// parameter = name [":" sort] | type name | "shape" "{" roles "}" "*" name | "typeof" "(" name ")" name
func (p *parser) parameter() Param {
	var param Param
	switch following := p.ahead(1); {
	case p.at("shape") && following.Text == "{":
		p.next += 2
		param.Shape = p.roles()
		p.expect("*")
	case p.at("typeof") && following.Text == "(":
		p.next += 2
		param.TypeOf = p.identifier("an earlier parameter")
		p.expect(")")
	case following.Kind == cpp.Identifier || following.Text == "*":
		param.Type = p.typeName()
	default:
		return p.binder()
	}
	param.Site = p.here()
	param.Name = p.identifier("the name of a parameter")
	return param
}

// binder = name [":" sort]
func (p *parser) binder() Param {
	param := Param{Site: p.here()}
	param.Name = p.identifier("the name of a variable")
	if p.accept(":") {
		param.Sort = p.sort()
	}
	return param
}

// roles = role {"," role} "}"      role = name {"|" name} ":" ("scalar" | "integer" | "pointer" | "self")
func (p *parser) roles() []Role {
	var roles []Role
	if p.at("}") {
		p.unexpected("the name of a field")
	}
	p.commaSeparated("}", func() {
		if len(roles) == maxRoles {
			p.exceed(p.here(), "fields in a shape", maxRoles)
		}
		var role Role
		for more := true; more; more = p.accept("|") {
			role.Names = append(role.Names, p.identifier("the name of a field"))
		}
		p.expect(":")
		if !slices.Contains([]string{"scalar", "integer", "pointer", "self"}, p.peek().Text) {
			p.unexpected("scalar, integer, pointer or self")
		}
		role.Holds = p.take().Text
		roles = append(roles, role)
	})
	return roles
}

// typeName = specifier {specifier} {"*"}, with qualifiers anywhere
func (p *parser) typeName() *TypeName {
	name := &TypeName{Site: p.here()}
	for p.qualifiers(name); isTypeKeyword(p.peek().Text) || len(name.Words) == 0; p.qualifiers(name) {
		word := p.identifier("a type")
		name.Words = append(name.Words, word)
		if word == "struct" || word == "union" || word == "enum" {
			name.Words = append(name.Words, p.identifier("a tag"))
		}
	}
	for ; p.accept("*"); p.qualifiers(name) {
		if name.Stars++; name.Stars > maxNesting {
			p.exceed(p.here(), "levels of nesting", maxNesting)
		}
	}
	return name
}

func (p *parser) qualifiers(name *TypeName) {
	for p.at("const") || p.at("volatile") || p.at("restrict") {
		name.Volatile = p.take().Text == "volatile" && name.Stars == 0 || name.Volatile
	}
}

func isTypeKeyword(text string) bool {
	switch text {
	case "void", "char", "short", "int", "long", "signed", "unsigned", "_Bool", "float", "double", "__int128",
		"struct", "union", "enum", "const", "volatile":
		return true
	}
	return false
}
