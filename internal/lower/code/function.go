package code

import (
	"cmp"
	"slices"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/synthesized"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// Parameters puts the function's parameters in the first slots, under the names that one of its declarators gives them.
func (l *Lowerer) Parameters(function *syntax.Declarator) []*ir.Variable {
	return l.parameters(function, func(_ *syntax.Declarator, typ *ctype.Type) *ctype.Type { return typ })
}

// parameters has each one's type adjusted before its name is visible.
func (l *Lowerer) parameters(function *syntax.Declarator, adjust func(*syntax.Declarator, *ctype.Type) *ctype.Type) []*ir.Variable {
	var parameters []*ir.Variable
	written := declare.ParametersOf(function)
	for i, typ := range l.named.Type.Signature.Params {
		declarator := &syntax.Declarator{At: function.At}
		if i < len(written) {
			declarator = written[i].Declarator
		}
		if l.named.Defined && l.Index == l.named.Home.Index && !l.IsComplete(typ) {
			typ = l.Incomplete(declarator, "the parameter '"+declarator.Name+"'", typ)
		}
		parameter := l.nameLocal(declarator, adjust(declarator, typ))
		parameter.Parameter, parameter.Variable.Slot, parameter.Variable.Fields = true, i, typ.Spans()
		parameter.IsRegister = i < len(written) && written[i].Specifiers.Storage&syntax.Register != 0
		parameters = append(parameters, parameter.Variable)
	}
	return slices.Clip(parameters)
}

// parametersOfBody also evaluates the lengths in their types.
func (l *Lowerer) parametersOfBody(function *syntax.FunctionDefinition) []*ir.Variable {
	parameters := l.parameters(function.Declarator, l.parameterLengths)
	for _, declaration := range function.OldStyle {
		for _, declared := range declaration.Declarators {
			if named := l.Names.Find(declare.Ordinary, declared.Declarator.Name); named != nil {
				named.Type = l.parameterLengths(declared.Declarator, named.Type)
			}
		}
	}
	return parameters
}

// parameterLengths evaluates the first length of an array only for its effects and its errors, since the parameter is a pointer.
func (l *Lowerer) parameterLengths(declarator *syntax.Declarator, typ *ctype.Type) *ctype.Type {
	typ = l.ParameterInBody(declarator, typ)
	brackets, isArray := declare.Outermost(declarator).(*syntax.ArrayOf)
	if !isArray || brackets.Length == nil || l.Broken {
		return typ
	}
	if _, isName := brackets.Length.(*syntax.Ident); !isName && !l.TryConstant(brackets.Length).Known {
		l.effect(brackets.Length)
		l.Live = 0
	}
	return typ
}

// Contract checks one, and returns it with the parameters that it speaks of. It is nil after an error.
func (l *Lowerer) Contract(function *syntax.Declarator, written []*syntax.Annotation) ([]*ir.Variable, *logic.Contract) {
	// A contract is the same whatever the body does with its parameters.
	found := l.escapes
	l.escapes = nonlocal.Escapes{}
	parameters := l.Parameters(function)
	l.escapes = found

	names := &annotationNames{Lowerer: l}
	contract, outcome := l.File.Logic.Contract(l.sources(written...), names, l.named.Type.Elem.Unqualified())
	// Without the contract's variables, the body's annotations would only repeat an error in it.
	if l.isAnnotated = l.accept(outcome); !l.isAnnotated {
		l.skipsAnnotations = true
		return parameters, nil
	}
	ir.AddCallbacks(contract, parameters, l.named.Type.Elem)
	names.readBy(contract.Pre.Readings)
	names.readBy(contract.Post.Readings)
	return parameters, contract
}

// Body makes the rule of a function's body, and returns the parameters that it uses.
func (l *Lowerer) Body(top *syntax.TopLevel) []*ir.Variable {
	written := top.AST.(*syntax.FunctionDefinition)
	l.result, l.width = l.named.Type.Elem.Unqualified(), int32(top.Width)
	l.isAnnotated = l.isAnnotated || !l.skipsAnnotations && top.AnnotationCount > 0
	if l.Grain == 0 {
		l.Reserve(top.Width / tokensPerStep)
	}
	l.Add(&rule.OpenBlock{HasObjects: true})
	parameters := l.parametersOfBody(written)
	if l.result.Kind != ctype.Void && !l.IsComplete(l.result) {
		l.result = l.Incomplete(written.Declarator, "the result of '"+l.named.Name+"'", l.result)
	}
	for i, parameter := range parameters {
		parameter.NonNull = parameter.Scalar.IsAddress() && l.named.Attributes.NonNull>>min(i, 63)&1 != 0
		parameter.Restrict = parameter.Type.Kind == ctype.Pointer && parameter.Type.Special
		l.seal(parameter)
	}
	for _, a := range written.Annotations {
		l.Place(a)
	}
	l.statements(written.Body)

	end := syntax.At(written.Body.End)
	last := &ir.Return{Site: l.Site(end)}
	if l.named.Name == "main" && l.result.IsScalar() {
		last.Value = &ir.Constant{Scalar: l.result.Scalar}
	}
	l.endFunction(last, end)
	l.checkWhole(top)
	return parameters
}

// checkWhole finds the errors that no one statement shows.
func (l *Lowerer) checkWhole(top *syntax.TopLevel) {
	if l.earlier == nil {
		l.labels.Check(&l.Checker, l.escapes.Labels)
		for _, label := range l.escapes.Labels {
			l.Statics = append(l.Statics, synthesized.OfLabel(l.ref(l.labelConstant(label.Name)), label))
		}
	}
	if !l.skipsAnnotations {
		l.CheckPlaced(top)
	}
	if problem := spec.JoinUsages(l.Usages...).UnreadName(); problem != nil && !l.Broken {
		l.Report(*problem)
	}
}

// Needs returns those of the contract, and after the body those of both.
func (l *Lowerer) Needs() synthesized.Needs {
	needs := l.Refs()
	if l.isAnnotated {
		needs.Usage = cmp.Or(spec.JoinUsages(l.Usages...), &spec.Usage{})
	}
	return needs
}

// RefusedBody makes the rule of a body that cannot be read.
func (l *Lowerer) RefusedBody(site diag.Site, message string) {
	l.Emit(&ir.Fail{Site: site, Code: diag.Unsupported, Message: message})
	l.Add(rule.Exit{Return: &ir.Return{Site: site}})
}

// Complete gives a function the body that has been lowered. If that shares parts with an earlier version,
// the function stays without, and assembled gives a copy with the body. The version is nil unless a later edit can use it.
func (l *Lowerer) Complete(function *ir.Function) (assembled func() *ir.Function, kept *Version) {
	if len(l.parts) > 0 && l.isDivisible() {
		kept = &Version{l.File.Identity, l.parts, l.width, l.Nonlocal, l.escapes.Guess}
	}
	if l.earlier == nil {
		function.Body, function.Invariants = l.Finish().AssembleInPlace(function.Params)
		return nil, kept
	}
	whole := l.Finish().Clone()
	return sync.OnceValue(func() *ir.Function {
		complete := *function
		complete.Body, complete.Invariants = whole.AssembleCopy(function.Params, 0)
		return &complete
	}), kept
}
