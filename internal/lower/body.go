package lower

import (
	"slices"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// functionBody makes the rule of a body.
func (d *definer) functionBody(top *syntax.TopLevel, home head) {
	function, written := d.definition.function, top.AST.(*syntax.FunctionDefinition)
	d.isAnnotated = d.isAnnotated || !d.unannotated && top.AnnotationCount > 0
	function.Params = d.declareParameters(home)
	if d.result.Kind != ctype.Void && !d.result.IsComplete() {
		d.result = d.incomplete(home.declarator, "the result of '"+d.owner+"'", d.result)
	}
	d.add(&openBlock{hasObjects: true})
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
	d.placed, d.annotations = nil, 0
	for _, a := range written.Annotations {
		d.place(a)
	}
	if d.earlier != nil {
		d.growth = int32(top.Width) - d.earlier.width
	}
	d.statements(written.Body)

	end := syntax.At(written.Body.End)
	last := &ir.Return{Site: d.site(end)}
	if d.owner == "main" && d.result.IsScalar() {
		last.Value = &ir.Constant{Scalar: d.result.Scalar}
	}
	d.endFunction(last, end)
	d.definition.hasBody, d.definition.LoopTasks = true, d.tasks
	d.checkWhole(top)
}

// checkWhole finds the errors that no one statement shows.
func (d *definer) checkWhole(top *syntax.TopLevel) {
	if d.earlier == nil {
		d.checkGotos()
	}
	if !d.unannotated {
		d.checkPlaced(top)
	}
	if problem := spec.JoinUsages(d.usages...).UnreadName(); problem != nil && !d.broken {
		d.report(*problem)
	}
}

// finishBody keeps the rule of a long function for its next version. A rule that
// shares parts with an earlier one becomes a graph only when a task needs that.
func (d *definer) finishBody(top *syntax.TopLevel) {
	made, whole := d.definition, d.rule
	if d.earlier != nil || d.grain > 0 && top.Width > int(d.grain) && !d.isIndivisible && !d.broken {
		whole.steps = slices.Clone(whole.steps)
		made.version = &version{d.file.identity, d.generation(), whole, int32(top.Width), d.nonlocal, d.escapes.names}
	}
	if d.earlier == nil {
		made.function.Body, made.function.Invariants = whole.assemble(made.function.Params, mover{})
		return
	}
	made.assembled = sync.OnceValue(func() *ir.Function {
		function := *made.function
		function.Body, function.Invariants = whole.assemble(function.Params, newMover(0))
		return &function
	})
}
