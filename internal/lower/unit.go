// Package lower is the front end for C. It gives each definition of a unit its rules in package ir and
// their digests, and after an edit makes again only those that changed or that read what did.
package lower

import (
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/lower/code"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// A Unit holds the rules of one translation unit. It is immutable and safe to share.
type Unit struct {
	tokens *cpp.Unit
	file   *syntax.File
	scope  *declare.FileScope
	// definitions are in the order of scope.Defined, and faulty lists the slots of those that may have findings.
	definitions *vector
	faulty      []int
	// owners holds, for each static variable inside a definition, the slot of that definition. A variable that is gone may stay.
	owners  map[string]int
	lemmas  []*Lemma
	options code.Options
}

// NewUnit gives a parsed file its rules. The path goes into Refs and Fragments, never into digests.
func NewUnit(path string, tokens *cpp.Unit, file *syntax.File) *Unit {
	return build(path, tokens, file, code.Options{Grain: partWidth}, nil)
}

// NewFinalUnit is NewUnit for a file that no edit is expected of. It keeps no parts of functions, so an update would lower them whole.
func NewFinalUnit(path string, tokens *cpp.Unit, file *syntax.File) *Unit {
	return build(path, tokens, file, code.Options{}, nil)
}

// build makes a unit, with those definitions of an earlier one, if any, that are still right.
func build(path string, tokens *cpp.Unit, file *syntax.File, options code.Options, earlier *Unit) *Unit {
	u := &Unit{tokens: tokens, file: file, owners: map[string]int{}, options: options, scope: code.DeclareAll(path, tokens, file)}
	u.lemmas = listLemmas(u.scope.Logic)
	definitions := make([]*Definition, len(u.scope.Defined))
	inBatches(len(definitions), func(slot int) {
		named := u.scope.Defined[slot]
		if earlier != nil {
			if old := earlier.Lookup(named.Name); u.canKeep(old, named) {
				definitions[slot] = old
				return
			}
		}
		definitions[slot] = u.define(named, nil)
	})
	for slot, definition := range definitions {
		if definition.mayBeFaulty() {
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
	if named := u.scope.Names[declare.Ordinary][name]; named != nil && named.Slot != declare.None {
		return u.definitions.at(named.Slot)
	}
	if slot, isStatic := u.owners[name]; isStatic {
		return u.definitions.at(slot).statics[name]
	}
	return nil
}

// Definitions yields the functions and variables at file scope, in the order of their first declarations.
func (u *Unit) Definitions() iter.Seq[*Definition] {
	return func(yield func(*Definition) bool) {
		for slot := range u.scope.Defined {
			if !yield(u.definitions.at(slot)) {
				return
			}
		}
	}
}

// Lemmas returns the unit's lemmas in source order.
func (u *Unit) Lemmas() []*Lemma { return u.lemmas }

// Findings returns the unit's errors, syntax errors included, in a fixed order.
func (u *Unit) Findings() []diag.Finding {
	findings := slices.Clone(u.scope.Findings)
	var externals []declare.BlockExternal
	for _, slot := range u.faulty {
		definition := u.definitions.at(slot)
		findings, externals = append(findings, definition.findings...), append(externals, definition.externals...)
	}
	return append(findings, declare.Conflicts(externals)...)
}

// Declaration returns the top-level declaration that a Fragment of this unit names.
func (u *Unit) Declaration(fragment string) (syntax.Placed, bool) {
	index, found := u.scope.Indexes[fragment]
	if !found {
		return syntax.Placed{}, false
	}
	return u.file.At(index), true
}
