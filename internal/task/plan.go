package task

import (
	"fmt"
	"maps"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower"
)

// A set holds values in no order. Whatever is made from one must not depend on the order.
type set[T comparable] map[T]struct{}

func (s set[T]) add(value T) { s[value] = struct{}{} }

// A plan holds the jobs that a project calls for. After an edit it builds
// again only the closures that mention a name whose definition changed.
type plan struct {
	project *project
	entry   string
	// preamble stands for the options, the prover and our own version in every key.
	preamble []byte

	// emptied holds the functions that get no job, since an abridgement took their bodies.
	emptied set[ir.Ref]

	jobs map[identity]*job
	// users holds, for a name, the jobs of other names whose closure mentions it in any unit.
	users map[string]set[identity]
	// runners counts, for a function without a task, the function jobs whose closure holds its body.
	runners map[ir.Ref]int
	// loneLoops lists the loop jobs of each function that no function job runs.
	loneLoops map[ir.Ref][]identity
	// notices holds what is to be said about a function itself: unchecked, assumed or mismatched.
	notices map[ir.Ref]diag.Finding

	// replaced maps each task whose job was added, replaced or removed in this update to its job before.
	replaced map[identity]*job
	// toReview holds the functions whose notices and lone loops may be out of date.
	toReview set[ir.Ref]
}

func newPlan(of *project, entry string, preamble []byte) *plan {
	return &plan{
		project: of, entry: entry, preamble: preamble,
		jobs: map[identity]*job{}, users: map[string]set[identity]{}, runners: map[ir.Ref]int{},
		loneLoops: map[ir.Ref][]identity{}, notices: map[ir.Ref]diag.Finding{},
	}
}

// update follows the project's revisions. It returns the tasks whose job was added,
// replaced or removed, each with the job that it had before, if any. If it is stopped, the plan is of no more use.
func (p *plan) update(revisions []revision, isStopped func() bool) map[identity]*job {
	p.replaced, p.toReview = map[identity]*job{}, set[ir.Ref]{}
	for stale := range p.staleTasks(revisions) {
		if isStopped() {
			return nil
		}
		switch stale.kind {
		case Function:
			p.set(stale, p.functionJob(stale))
		case Lemma:
			p.set(stale, p.lemmaJob(stale))
		case Loop:
			p.toReview.add(stale.ref)
		}
	}
	for ref := range p.withNamesakes(p.toReview) {
		if isStopped() {
			return nil
		}
		p.review(ref)
	}
	return p.replaced
}

// staleTasks returns the tasks that may have appeared, vanished or changed.
func (p *plan) staleTasks(revisions []revision) set[identity] {
	stale, changed := set[identity]{}, set[string]{}
	for _, revised := range revisions {
		path := revised.path()
		for _, name := range revised.changedNames() {
			before, after := revised.before.lookup(name), revised.after.lookup(name)
			// A new variable has no task and no notice, and a file may hold a million.
			if before != nil || after == nil || after.Global == nil {
				ref := ir.Ref{Unit: path, Name: name}
				stale.add(identity{kind: Function, ref: ref})
				p.toReview.add(ref)
			}
			if p.users[name] != nil && !promisesTheSame(before, after) {
				changed.add(name)
			}
		}
		for _, name := range revised.changedLemmas() {
			stale.add(identity{kind: Lemma, ref: ir.Ref{Unit: path, Name: name}})
			changed.add(name)
		}
	}
	if slices.ContainsFunc(revisions, changesLinking) {
		p.markAll(stale)
	}
	for name := range changed {
		maps.Copy(stale, p.users[name])
	}
	return stale
}

// changesLinking reports whether a unit gained or lost main, which decides the units that it sees.
func changesLinking(revised revision) bool {
	return revised.before != nil && revised.after != nil && revised.before.isProgram() != revised.after.isProgram()
}

func (p *plan) markAll(stale set[identity]) {
	for task := range p.jobs {
		stale.add(task)
	}
	for name, paths := range p.project.declarers {
		// A lone variable has no notice to review.
		if ref := (ir.Ref{Unit: paths[0], Name: name}); len(paths) > 1 || p.project.declaration(ref).definition.Global == nil {
			p.toReview.add(ref)
		}
	}
}

// promisesTheSame reports whether two versions of a function are the same to every caller.
func promisesTheSame(before, after *lower.Definition) bool {
	return hasContract(before) && hasContract(after) && hasBody(before) && hasBody(after) &&
		!before.Broken && !after.Broken && before.Static == after.Static &&
		before.Interface.Digest == after.Interface.Digest
}

// withNamesakes adds the functions of the same name in other units.
func (p *plan) withNamesakes(refs set[ir.Ref]) set[ir.Ref] {
	all := maps.Clone(refs)
	for ref := range refs {
		for _, path := range p.project.declarers[ref.Name] {
			if path != ref.Unit {
				all.add(ir.Ref{Unit: path, Name: ref.Name})
			}
		}
	}
	return all
}

// isTask reports whether a function is verified for its own sake.
func (p *plan) isTask(definition *lower.Definition) bool {
	if !isFunction(definition) || definition.Skip || !isDefinition(definition) {
		return false
	}
	return hasContract(definition) || definition.Verify || definition.Name == "main" || definition.Name == p.entry
}

// functionJob returns nil if the function is no task.
func (p *plan) functionJob(task identity) *job {
	root := p.project.declaration(task.ref)
	if _, isEmptied := p.emptied[task.ref]; isEmptied || !p.isTask(root.definition) {
		return nil
	}
	// Callers rely on a contract in any state, so its proof must not rely on the initial one.
	isEntry := task.ref.Name == "main" || task.ref.Name == p.entry && !hasContract(root.definition)
	closure := p.builder(task, isEntry).aroundFunction(root)
	return &job{identity: task, site: root.site(diag.Site{}), closure: closure, isEntry: isEntry}
}

// holdsEmptied reports whether a closure holds a function whose body an abridgement took.
func (p *plan) holdsEmptied(code *closure) bool {
	return slices.ContainsFunc(code.members, func(held member) bool { _, isEmptied := p.emptied[held.ref]; return isEmptied })
}

// lemmaJob returns nil if there is no such lemma, or if it has an error.
func (p *plan) lemmaJob(task identity) *job {
	lemma := p.project.units[task.ref.Unit].lemma(task.ref.Name)
	if lemma == nil || lemma.Lemma == nil {
		return nil
	}
	closure := p.builder(task, false).aroundLemma(task.ref.Unit, lemma)
	return &job{identity: task, site: lemma.Lemma.Site, closure: closure, statement: lemma}
}

func (p *plan) builder(task identity, isEntry bool) *builder {
	started := newBuilder(p.project, p.preamble)
	started.steps.Numbers(int64(task.kind), int64(task.loop)).Flags(isEntry)
	return started
}

// set gives a task its job, or with nil takes the task away.
func (p *plan) set(task identity, next *job) {
	before := p.jobs[task]
	if before == nil && next == nil {
		return
	}
	if _, noted := p.replaced[task]; !noted {
		p.replaced[task] = before
	}
	if before != nil {
		delete(p.jobs, task)
		before.eachNameUsed(func(name string) { p.dropUser(name, task) })
		p.countRunner(before, -1)
	}
	if next != nil {
		p.jobs[task] = next
		next.eachNameUsed(func(name string) { p.addUser(name, task) })
		p.countRunner(next, +1)
	}
}

// eachNameUsed leaves out the job's own function, whose changes are followed anyway.
func (j *job) eachNameUsed(visit func(name string)) {
	for ref := range j.closure.links {
		if ref != j.ref {
			visit(ref.Name)
		}
	}
	for _, lemma := range j.closure.lemmas {
		visit(lemma.Name)
	}
}

func (p *plan) addUser(name string, task identity) {
	if p.users[name] == nil {
		p.users[name] = set[identity]{}
	}
	p.users[name].add(task)
}

func (p *plan) dropUser(name string, task identity) {
	if delete(p.users[name], task); len(p.users[name]) == 0 {
		delete(p.users, name)
	}
}

func (p *plan) countRunner(runner *job, change int) {
	if runner.kind != Function {
		return
	}
	for _, held := range runner.closure.members[1:] {
		if !held.hasBody() {
			continue
		}
		before := p.runners[held.ref]
		if p.runners[held.ref] = before + change; before+change == 0 {
			delete(p.runners, held.ref)
		}
		if held.ref.Unit != libraryPath && (before == 0 || before+change == 0) {
			p.toReview.add(held.ref)
		}
	}
}

// review brings a function's notice and lone loops up to date.
func (p *plan) review(ref ir.Ref) {
	delete(p.notices, ref)
	for _, task := range p.loneLoops[ref] {
		p.set(task, nil)
	}
	delete(p.loneLoops, ref)

	own := p.project.declaration(ref)
	switch definition := own.definition; {
	case !isFunction(definition) || definition.Broken || p.isTask(definition):
	case definition.Skip:
		p.warn(own, diag.Assumed, "%s is marked skip, so it is assumed to be correct")
	case hasBody(definition) && !p.isRun(own):
		p.planLoneLoops(own)
	case hasContract(definition):
		p.reviewPromise(own)
	}
}

func (p *plan) warn(about target, code diag.Code, format string) {
	message := fmt.Sprintf(format, about.definition.Name)
	p.notices[about.ref()] = diag.Finding{Code: code, Warning: true, Message: message, Site: about.site(diag.Site{})}
}

// isRun reports whether a function job holds the function's body, or another unit's copy of it from a header.
func (p *plan) isRun(function target) bool {
	return slices.ContainsFunc(p.project.declarers[function.definition.Name], func(path string) bool {
		ref := ir.Ref{Unit: path, Name: function.definition.Name}
		return p.runners[ref] > 0 && p.project.declaration(ref).definition.Body.Digest == function.definition.Body.Digest
	})
}

// planLoneLoops gives a job to each outermost loop with an invariant in a function that no task reaches.
func (p *plan) planLoneLoops(function target) {
	ref, code := function.ref(), codeOf(function.definition)
	for _, loop := range code.Body.Loops {
		if code.Invariant(loop) != nil && outermostInvariant(code, loop) == loop {
			task := identity{Loop, ref, loop.Number}
			p.set(task, &job{identity: task, site: loop.Site, closure: p.builder(task, false).aroundFunction(function)})
			p.loneLoops[ref] = append(p.loneLoops[ref], task)
		}
	}
	if len(p.loneLoops[ref]) > 0 {
		p.warn(function, diag.Unchecked, "%s is not checked outside its annotated loops: it has no contract, and no task calls it")
	} else {
		p.warn(function, diag.Unchecked, "%s is not checked: it has no contract, and no task calls it")
	}
}

// reviewPromise checks that a contract without a body is proved in the unit that defines the function.
func (p *plan) reviewPromise(prototype target) {
	site := prototype.site(diag.Site{})
	defined, failure := p.project.link(prototype.ref(), site)
	switch {
	case failure != nil:
		p.notices[prototype.ref()] = *failure
	case defined.definition == nil || defined.unit == libraryPath:
		p.warn(prototype, diag.Assumed, "the contract of %s is assumed: its body is in none of the files given")
	case defined.definition.Broken || defined.definition.Skip:
	case !hasContract(defined.definition) || !p.isSamePromise(prototype, defined):
		// Only a warning would let callers be verified on a promise that the given body may break.
		p.notices[prototype.ref()] = diag.Finding{
			Code:    diag.Undecided,
			Message: fmt.Sprintf("this contract of %s is not proved: the file that defines it does not have the same one", prototype.definition.Name),
			Site:    site,
			Remarks: []diag.Remark{{Message: "defined here; put the contract in a header that both files include", Site: defined.site(site)}},
		}
	}
}

// isSamePromise reports whether two units give a function the same contract about the same variables.
func (p *plan) isSamePromise(left, right target) bool {
	isPrivate := func(ref ir.Ref) bool {
		variable := p.project.declaration(ref).definition
		return variable != nil && variable.Static
	}
	return left.definition.Promise == right.definition.Promise &&
		!slices.ContainsFunc(left.definition.Interface.Globals, isPrivate) &&
		!slices.ContainsFunc(right.definition.Interface.Globals, isPrivate)
}
