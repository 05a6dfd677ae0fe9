// Package plan decides what there is to prove. It gives each task a job (job.go), keeps the jobs up to date
// as the project is edited (plan.go), and says what is left unproved (review.go) or is assumed (trust.go).
package plan

import (
	"maps"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/lower"
	"floyd/internal/project"
	"floyd/internal/task/closure"
)

// A Plan holds the jobs that a project calls for. After an edit it builds
// again only the closures that mention a name whose definition changed.
type Plan struct {
	project *project.Project
	entry   string
	// preamble stands for the options, the prover and our own version in every key.
	preamble []byte

	// Emptied holds the functions that get no job, since the cache stands for their bodies.
	Emptied map[ir.Ref]bool

	Jobs map[ID]*Job
	// users holds, for a name, the jobs of other names whose closure mentions it in any unit.
	users map[string]map[ID]bool
	// runners counts, for a function without a task, the function jobs whose closure holds its body.
	runners map[ir.Ref]int
	// loneLoops lists the loop jobs of each function that no function job runs.
	loneLoops map[ir.Ref][]ID
	// Notices holds what is to be said about a function itself: unchecked, assumed or mismatched.
	Notices map[ir.Ref]diag.Finding

	// replaced maps each task whose job was added, replaced or removed in this update to its job before.
	replaced map[ID]*Job
	// toReview holds the functions whose notices and lone loops may be out of date.
	toReview map[ir.Ref]bool
}

// New returns the plan of a project that has no units yet.
func New(of *project.Project, entry string, preamble []byte) *Plan {
	return &Plan{
		project: of, entry: entry, preamble: preamble,
		Jobs: map[ID]*Job{}, users: map[string]map[ID]bool{}, runners: map[ir.Ref]int{},
		loneLoops: map[ir.Ref][]ID{}, Notices: map[ir.Ref]diag.Finding{},
	}
}

// Update follows the project's revisions. It returns the tasks whose job was added,
// replaced or removed, each with the job that it had before, if any. If it is stopped, the plan is of no more use.
func (p *Plan) Update(revisions []project.Revision, isStopped func() bool) map[ID]*Job {
	p.replaced, p.toReview = map[ID]*Job{}, map[ir.Ref]bool{}
	for stale := range p.staleTasks(revisions) {
		if isStopped() {
			return nil
		}
		switch stale.Kind {
		case Function:
			p.set(stale, p.functionJob(stale))
		case Lemma:
			p.set(stale, p.lemmaJob(stale))
		case Loop:
			p.toReview[stale.Ref] = true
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
func (p *Plan) staleTasks(revisions []project.Revision) map[ID]bool {
	stale, changed := map[ID]bool{}, map[string]bool{}
	relinks := slices.ContainsFunc(revisions, changesLinking)
	for _, revised := range revisions {
		path := revised.Path()
		for _, name := range revised.ChangedNames() {
			before, after := revised.Before.Lookup(name), revised.After.Lookup(name)
			relinks = relinks || p.project.IsUsedUnnamed(before) || p.project.IsUsedUnnamed(after)
			// A new variable has no task and no notice, and a file may hold a million.
			if before != nil || after == nil || after.Global == nil {
				ref := ir.Ref{Unit: path, Name: name}
				stale[ID{Kind: Function, Ref: ref}] = true
				p.toReview[ref] = true
			}
			if p.users[name] != nil && !promisesTheSame(before, after) {
				changed[name] = true
			}
		}
		for _, name := range revised.ChangedLemmas() {
			stale[ID{Kind: Lemma, Ref: ir.Ref{Unit: path, Name: name}}] = true
			changed[name] = true
		}
	}
	if relinks {
		p.markAll(stale)
	}
	for name := range changed {
		maps.Copy(stale, p.users[name])
	}
	return stale
}

// changesLinking reports whether a unit gained or lost main, which decides the units that it sees.
func changesLinking(revised project.Revision) bool {
	return revised.Before != nil && revised.After != nil && revised.Before.IsProgram() != revised.After.IsProgram()
}

func (p *Plan) markAll(stale map[ID]bool) {
	for task := range p.Jobs {
		stale[task] = true
	}
	for name, paths := range p.project.Names() {
		ref := ir.Ref{Unit: paths[0], Name: name}
		// A lone variable has no notice to review. A static local may still be listed when it is gone.
		if definition := p.project.Declaration(ref).Definition; len(paths) > 1 || definition != nil && definition.Global == nil {
			p.toReview[ref] = true
		}
	}
}

// promisesTheSame reports whether two versions of a function are the same to every caller.
func promisesTheSame(before, after *lower.Definition) bool {
	return before.HasContract() && after.HasContract() && before.HasBody() && after.HasBody() && before.Name != "main" &&
		!before.Broken && !after.Broken && before.Static == after.Static &&
		before.Interface.Digest == after.Interface.Digest && before.Signature().Target == after.Signature().Target
}

// withNamesakes adds the functions of the same name in other units.
func (p *Plan) withNamesakes(refs map[ir.Ref]bool) map[ir.Ref]bool {
	all := maps.Clone(refs)
	for ref := range refs {
		for _, path := range p.project.Declarers(ref.Name) {
			if path != ref.Unit {
				all[ir.Ref{Unit: path, Name: ref.Name}] = true
			}
		}
	}
	return all
}

// isTask reports whether a function is verified for its own sake.
func (p *Plan) isTask(definition *lower.Definition) bool {
	if !definition.IsFunction() || definition.Skip || !project.IsDefinition(definition) {
		return false
	}
	return definition.HasContract() || definition.Verify || definition.Name == "main" || definition.Name == p.entry
}

// functionJob returns nil if the function is no task.
func (p *Plan) functionJob(task ID) *Job {
	root := p.project.Declaration(task.Ref)
	if p.Emptied[task.Ref] || !p.isTask(root.Definition) {
		return nil
	}
	// Callers rely on a contract in any state, so its proof must not rely on the initial one.
	isEntry := task.Ref.Name == "main" || task.Ref.Name == p.entry && !root.Definition.HasContract()
	code := closure.OfFunction(p.project, root, closure.Options{Key: p.startKey(task, isEntry), IsEntry: isEntry})
	return &Job{ID: task, Site: root.Site(diag.Site{}), Closure: code, IsEntry: isEntry, idle: idleIn(code)}
}

// HoldsEmptied reports whether a closure holds a function that is among the Emptied.
func (p *Plan) HoldsEmptied(code *closure.Closure) bool {
	return slices.ContainsFunc(code.Members, func(held closure.Member) bool { return p.Emptied[held.Ref] })
}

// lemmaJob returns nil if there is no such lemma, or if it has an error.
func (p *Plan) lemmaJob(task ID) *Job {
	lemma := p.project.Units[task.Ref.Unit].Lemma(task.Ref.Name)
	if lemma == nil || lemma.Lemma == nil {
		return nil
	}
	code := closure.OfLemma(p.project, task.Ref.Unit, lemma, p.startKey(task, false))
	return &Job{ID: task, Site: lemma.Lemma.Site, Closure: code, Lemma: lemma}
}

// startKey returns what a task's key holds besides its closure.
func (p *Plan) startKey(task ID, isEntry bool) *key.Encoder {
	return key.New().Text(string(p.preamble)).Numbers(int64(task.Kind), int64(task.Loop)).Flags(isEntry)
}

// set gives a task its job, or with nil takes the task away.
func (p *Plan) set(task ID, next *Job) {
	before := p.Jobs[task]
	if before == nil && next == nil {
		return
	}
	if _, noted := p.replaced[task]; !noted {
		p.replaced[task] = before
	}
	if before != nil {
		delete(p.Jobs, task)
		before.eachNameUsed(func(name string) { p.dropUser(name, task) })
		p.countRunner(before, -1)
	}
	if next != nil {
		p.Jobs[task] = next
		next.eachNameUsed(func(name string) { p.addUser(name, task) })
		p.countRunner(next, +1)
	}
}

// eachNameUsed leaves out the job's own function, whose changes are followed anyway.
func (j *Job) eachNameUsed(visit func(name string)) {
	for ref := range j.Closure.Refs() {
		if ref != j.Ref {
			visit(ref.Name)
		}
	}
	for _, lemma := range j.Closure.Lemmas {
		visit(lemma.Name)
	}
}

func (p *Plan) addUser(name string, task ID) {
	if p.users[name] == nil {
		p.users[name] = map[ID]bool{}
	}
	p.users[name][task] = true
}

func (p *Plan) dropUser(name string, task ID) {
	if delete(p.users[name], task); len(p.users[name]) == 0 {
		delete(p.users, name)
	}
}

func (p *Plan) countRunner(runner *Job, change int) {
	if runner.Kind != Function {
		return
	}
	for _, held := range runner.Closure.Members[1:] {
		if !held.HasBody() || runner.idle[held.Ref] {
			continue
		}
		before := p.runners[held.Ref]
		if p.runners[held.Ref] = before + change; before+change == 0 {
			delete(p.runners, held.Ref)
		}
		if !project.IsLibrary(held.Ref.Unit) && (before == 0 || before+change == 0) {
			p.toReview[held.Ref] = true
		}
	}
}
