// Package lower is the front end for C: it resolves names and types, and gives each function its rules in package ir.
package lower

import (
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// A Unit holds the rules of one translation unit. It is immutable and safe to share.
type Unit struct {
	tokens *cpp.Unit
	file   *syntax.File
	scope  *fileScope
	// definitions are in the order of scope.defined, and faulty lists the slots of those with findings.
	definitions *vector
	faulty      []int
	// owners holds, for each static variable inside a definition, the slot of that definition. A variable that is gone may stay.
	owners map[string]int
	// grain is the width up to which statements get no parts of their own.
	grain int32
	// probed is the statement that gets a Probe. It is nil in any unit that is verified.
	probed syntax.Stmt
}

// NewUnit gives a parsed file its rules. The path goes into Refs and Fragments, never into digests.
func NewUnit(path string, tokens *cpp.Unit, file *syntax.File) *Unit {
	return build(path, tokens, file, partWidth, nil)
}

// build makes a unit, with those definitions of an earlier one, if any, that are still right.
func build(path string, tokens *cpp.Unit, file *syntax.File, grain int32, earlier *Unit) *Unit {
	u := &Unit{tokens: tokens, file: file, owners: map[string]int{}, grain: grain, scope: declareAll(path, tokens, file)}
	definitions := make([]*Definition, len(u.scope.defined))
	inBatches(len(definitions), func(slot int) {
		named := u.scope.defined[slot]
		if earlier != nil {
			if old := earlier.Lookup(named.name); u.canKeep(old, named) {
				definitions[slot] = old
				return
			}
		}
		definitions[slot] = u.define(named, nil)
	})
	for slot, definition := range definitions {
		if len(definition.findings) > 0 {
			u.faulty = append(u.faulty, slot)
		}
		for name := range definition.statics {
			u.owners[name] = slot
		}
	}
	u.definitions = vectorOf(definitions)
	return u
}

// inBatches does count pieces of work, on several cores if there are many. A panic reaches the caller.
func inBatches(count int, work func(index int)) {
	var taken atomic.Int64
	var crash atomic.Pointer[any]
	take := func() {
		for {
			end := int(taken.Add(batchSize))
			if end-batchSize >= count {
				return
			}
			for index := end - batchSize; index < min(end, count); index++ {
				work(index)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/(2*batchSize)) - 1 {
		helpers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					crash.Store(&cause)
				}
			}()
			take()
		})
	}
	take()
	if helpers.Wait(); crash.Load() != nil {
		panic(*crash.Load())
	}
}

// Lookup returns the function or variable that a Ref of this unit names, or nil.
func (u *Unit) Lookup(name string) *Definition {
	if named := u.scope.names[ordinary][name]; named != nil && named.slot != none {
		return u.definitions.at(named.slot)
	}
	if slot, isStatic := u.owners[name]; isStatic {
		return u.definitions.at(slot).statics[name]
	}
	return nil
}

// Definitions yields the functions and variables at file scope, in the order of their first declarations.
func (u *Unit) Definitions() iter.Seq[*Definition] {
	return func(yield func(*Definition) bool) {
		for slot := range u.scope.defined {
			if !yield(u.definitions.at(slot)) {
				return
			}
		}
	}
}

// Lemmas returns the unit's lemmas in source order.
func (u *Unit) Lemmas() []*Lemma { return u.scope.lemmas }

// Findings returns the unit's errors, syntax errors included, in a fixed order.
func (u *Unit) Findings() []diag.Finding {
	findings := slices.Clone(u.scope.findings)
	for _, slot := range u.faulty {
		findings = append(findings, u.definitions.at(slot).findings...)
	}
	return findings
}

// Declaration returns the top-level declaration that a Fragment of this unit names.
func (u *Unit) Declaration(fragment string) (syntax.Placed, bool) {
	index, found := u.scope.indexes[fragment]
	if !found {
		return syntax.Placed{}, false
	}
	return u.file.At(index), true
}
