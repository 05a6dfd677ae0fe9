package project

import (
	"fmt"
	"slices"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// Locate says where a site stands. It fails for a site that is not in the user's files.
func (u Units) Locate(site diag.Site) (cpp.Origin, bool) {
	if site.Fragment == nil {
		return cpp.Origin{}, false
	}
	holder := u[site.Fragment.Unit]
	if holder == nil {
		return cpp.Origin{}, false
	}
	declaration, found := holder.Rules.Declaration(site.Fragment.Name)
	token := min(declaration.Offset+int(site.Token), holder.Tokens.Len()-1)
	if !found || holder.Tokens.IsSystem(token) {
		return cpp.Origin{}, false
	}
	return holder.Tokens.Locate(token, int(site.Part)), true
}

// Place turns a finding into a diagnostic. One that is in our own headers or library
// moves to its first remark in the user's files, or failing that to the fallback.
func (u Units) Place(found diag.Finding, fallback diag.Site) diag.Diagnostic {
	placed := diag.Diagnostic{
		Code: found.Code, Warning: found.Warning, Message: found.Message, Counterexample: found.Counterexample,
	}
	origin, located := u.Locate(found.Site)
	for _, remark := range found.Remarks {
		noted, isUsers := u.Locate(remark.Site)
		switch {
		case isUsers && !located:
			origin, located = noted, true
		case isUsers:
			placed.Notes = append(placed.Notes, diag.Note{Message: remark.Message, Location: noted.Location})
		case remark.Site.Fragment == nil:
			placed.Notes = append(placed.Notes, diag.Note{Message: remark.Message})
		}
	}
	if !located {
		origin, _ = u.Locate(fallback)
	}
	placed.Location, placed.Steps = origin.Location, u.placeSteps(found.Steps, origin)
	if origin.Definition.File != nil {
		expansion := diag.Note{Message: fmt.Sprintf("in the expansion of the macro %s", origin.Macro), Location: origin.Definition}
		placed.Notes = slices.Insert(placed.Notes, 0, expansion)
	}
	return placed
}

// placeSteps leaves out the steps inside our own library, but for the error, which goes where its diagnostic is.
func (u Units) placeSteps(steps []diag.Step, end cpp.Origin) []diag.PlacedStep {
	var placed []diag.PlacedStep
	for i, step := range steps {
		if origin, isUsers := u.Locate(step.Site); isUsers {
			placed = append(placed, diag.PlacedStep{Location: origin.Location, Moment: step.Moment})
		} else if i == len(steps)-1 {
			placed = append(placed, diag.PlacedStep{Location: end.Location, Moment: step.Moment})
		}
	}
	return placed
}

// Errors returns what is wrong with a unit by itself, warnings included.
func (u Units) Errors(of *Unit) []diag.Diagnostic {
	var diagnostics []diag.Diagnostic
	if of.crash != "" {
		diagnostics = append(diagnostics, diag.Diagnostic{Code: diag.Internal, Message: of.crash, Location: of.Start()})
	}
	for _, problem := range of.problems {
		diagnostics = append(diagnostics, diag.Diagnostic{
			Code: problem.Code, Warning: problem.Warning, Message: problem.Message, Location: problem.Location,
		})
	}
	isCutShort := slices.ContainsFunc(of.problems, func(problem cpp.Problem) bool { return problem.Code == diag.Limit })
	for _, found := range of.Rules.Findings() {
		if isCutShort && found.Code == diag.Syntax {
			continue // the tokens end where the limit was passed
		}
		placed := u.Place(found, diag.Site{})
		if placed.Location.File == nil {
			placed.Location = of.Start()
		}
		diagnostics = append(diagnostics, placed)
	}
	return diagnostics
}
