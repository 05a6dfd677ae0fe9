package declare

import (
	"strings"

	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// assembly takes that at file scope on trust. The parser has refused any that runs without being called.
func (c *Checker) assembly(written *syntax.AsmStmt) {
	switch {
	case len(written.Outputs)+len(written.Inputs)+len(written.Clobbers) > 0 || written.Volatile || written.Goto:
		c.Errorf(written, "assembly at file scope can have only its text")
	case strings.Trim(strings.Join(written.Template.Parts, ""), `" `) != "":
		const message = "the assembly at file scope is assumed to change nothing that is defined in C"
		c.Findings = append(c.Findings, diag.Finding{Code: diag.Assumed, Warning: true, Message: message, Site: c.Site(written)})
	}
}
