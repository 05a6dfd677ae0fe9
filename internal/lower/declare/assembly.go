package declare

import (
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// assembly takes that at file scope on trust. It runs only if it is called, unless it fills a section that is run at the start or the end.
func (c *Checker) assembly(written *syntax.AsmStmt) {
	text := strings.NewReplacer(`\n`, " ", `\t`, " ", `\"`, " ", `"`, "", ",", " ", ";", " ").Replace(strings.Join(written.Template.Parts, ""))
	switch words := strings.Fields(text); {
	case len(written.Outputs)+len(written.Inputs)+len(written.Clobbers) > 0 || written.Volatile || written.Goto:
		c.Errorf(written, "assembly at file scope can have only its text")
	case slices.ContainsFunc(words, attribute.RunsUncalled):
		c.unsupported(written, "assembly that runs before or after main is not supported")
	case len(words) > 0:
		const message = "the assembly at file scope is assumed to change nothing that is defined in C"
		c.Findings = append(c.Findings, diag.Finding{Code: diag.Assumed, Warning: true, Message: message, Site: c.Site(written)})
	}
}
