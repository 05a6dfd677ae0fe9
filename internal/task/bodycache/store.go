package bodycache

import (
	"slices"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/syntax"
	"floyd/internal/task/closure"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
)

// Store adds the entries that results have earned, given the units that were made of Sources. It adds none
// unless those parsed without a finding, since a body that is none would hide tokens from every other key.
func (s *Selection) Store(parsed *project.Project, results *outcome.Table) {
	if parsed.Units.HaveFindings() {
		return
	}
	earned := map[cache.Key][]byte{}
	judge := &eligibility{parsed, results, results.UnprovedLemmas(), s.entryFunction}
	for _, held := range s.units {
		holder := parsed.Units[held.Path]
		declarations := functionsByEnd(holder.File)
		removed := 0
		for i := range held.functions {
			each := &held.functions[i]
			if each.parsed != whole {
				removed += each.cut().To - each.cut().From
				continue
			}
			declaration, isFunction := declarations[each.To-removed]
			if !isFunction || declaration.Offset != each.Head-removed {
				return
			}
			if proof := judge.proofOf(holder, declaration, each.From-removed); proof != nil {
				if made, ok := entryOf(proof, holder, declaration); ok {
					earned[each.key] = made.encode()
				}
			}
		}
	}
	for key, encoded := range earned {
		s.disk.Put(key, encoded)
	}
}

// functionsByEnd returns the function definitions by the index of their last token.
func functionsByEnd(file *syntax.File) map[int]syntax.Placed {
	functions := make(map[int]syntax.Placed, file.Len())
	for declaration := range file.All() {
		if _, isFunction := declaration.AST.(*syntax.FunctionDefinition); isFunction {
			functions[declaration.Offset+declaration.Width-1] = declaration
		}
	}
	return functions
}

// An eligibility decides which functions may be left out of a later run.
type eligibility struct {
	project       *project.Project
	results       *outcome.Table
	unproved      map[ir.Ref]diag.Site
	entryFunction string
}

// proofOf returns the result of the function whose body starts at a token, or nil if a later run must parse it.
func (e *eligibility) proofOf(holder *project.Unit, declaration syntax.Placed, body int) *outcome.Result {
	// Others might need what a declaration declares besides its function.
	if len(declaration.Names) != 1 || declaration.Names[0] == e.entryFunction || !isPlainHead(holder.Tokens, declaration.Offset, body-1) {
		return nil
	}
	proof := e.results.Get(plan.ID{Kind: plan.Function, Ref: ir.Ref{Unit: holder.Path, Name: declaration.Names[0]}})
	if proof == nil || proof.IsEntry || proof.Closure.IsBlocked || len(proof.Proof.Findings) > 0 || len(proof.Trust().Stated) > 0 {
		return nil
	}
	dependsOnText := func(held closure.Member) bool {
		return project.IsLinkedByText(e.project.Declaration(held.Ref).Definition)
	}
	runsOther := func(held closure.Member) bool { return held.HasBody() && !project.IsLibrary(held.Ref.Unit) }
	if e.project.IsUsedUnnamed(holder.Lookup(proof.Ref.Name)) {
		return nil
	}
	if slices.ContainsFunc(proof.Closure.Members, dependsOnText) || slices.ContainsFunc(proof.Closure.Members[1:], runsOther) {
		return nil
	}
	// A caller would run the body of a function without a contract.
	if _, doubted := proof.FirstUnproved(e.unproved); doubted || !holder.Lookup(proof.Ref.Name).HasContract() {
		return nil
	}
	return proof
}

// isPlainHead reports whether the tokens [from, to) define no struct, enum or sort.
func isPlainHead(tokens *cpp.Unit, from, to int) bool {
	return !slices.ContainsFunc(tokens.Tokens(from, to), func(token cpp.Token) bool {
		return token.Text == "{" || token.Role() == cpp.DefinitionRole
	})
}
