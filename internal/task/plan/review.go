package plan

import (
	"fmt"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/task/closure"
)

// review brings a function's notice and lone loops up to date.
func (p *Plan) review(ref ir.Ref) {
	delete(p.Notices, ref)
	for _, task := range p.loneLoops[ref] {
		p.set(task, nil)
	}
	delete(p.loneLoops, ref)

	own := p.project.Declaration(ref)
	switch definition := own.Definition; {
	case !definition.IsFunction() || definition.Broken || definition.OfPointer || p.isTask(definition):
	case definition.Skip:
		p.warn(own, diag.Assumed, "%s is marked skip, so it is assumed to be correct")
	case definition.HasBody() && !p.isRun(own):
		p.planLoneLoops(own)
	case definition.HasContract():
		p.reviewPromise(own)
	}
}

func (p *Plan) warn(about project.Symbol, code diag.Code, format string) {
	message := fmt.Sprintf(format, about.Definition.Name)
	p.Notices[about.Ref()] = diag.Finding{Code: code, Warning: true, Message: message, Site: about.Site(diag.Site{})}
}

// isRun reports whether a function job holds the function's body, or another unit's copy of it from a header.
func (p *Plan) isRun(function project.Symbol) bool {
	return slices.ContainsFunc(p.project.Declarers(function.Definition.Name), func(path string) bool {
		ref := ir.Ref{Unit: path, Name: function.Definition.Name}
		return p.runners[ref] > 0 && p.project.Declaration(ref).Definition.Body.Digest == function.Definition.Body.Digest
	})
}

// planLoneLoops gives a job to each outermost loop with an invariant in a function that no task reaches.
func (p *Plan) planLoneLoops(function project.Symbol) {
	ref := function.Ref()
	for _, loop := range function.Definition.LoopTasks {
		task := ID{Loop, ref, loop.Number}
		held := closure.OfFunction(p.project, function, closure.Options{Key: p.startKey(task, false)})
		p.set(task, &Job{ID: task, Site: loop.Site, Closure: held})
		p.loneLoops[ref] = append(p.loneLoops[ref], task)
	}
	if len(p.loneLoops[ref]) > 0 {
		p.warn(function, diag.Unchecked, "%s is not checked outside its annotated loops: it has no contract, and no task calls it")
	} else {
		p.warn(function, diag.Unchecked, "%s is not checked: it has no contract, and no task calls it")
	}
}

// reviewPromise checks that a contract without a body is proved in the unit that defines the function.
func (p *Plan) reviewPromise(prototype project.Symbol) {
	site := prototype.Site(diag.Site{})
	defined, failure := p.project.Link(prototype.Ref(), site)
	if failure == nil && defined.Definition != nil {
		failure = p.project.Disagreement([]string{prototype.Unit, defined.Unit}, site)
	}
	switch {
	case failure != nil:
		p.Notices[prototype.Ref()] = *failure
	case defined.Definition == nil || project.IsLibrary(defined.Unit):
		p.warn(prototype, diag.Assumed, "the contract of %s is assumed: its body is in none of the files given")
	case defined.Definition.Broken || defined.Definition.Skip:
	case !defined.Definition.HasContract() || !p.project.IsSamePromise(prototype, defined):
		// Only a warning would let callers be verified on a promise that the given body may break.
		p.Notices[prototype.Ref()] = diag.Finding{
			Code:    diag.Undecided,
			Message: fmt.Sprintf("this contract of %s is not proved: the file that defines it does not have the same one", prototype.Definition.Name),
			Site:    site,
			Remarks: []diag.Remark{{Message: "defined here; put the contract in a header that both files include", Site: defined.Site(site)}},
		}
	}
}
