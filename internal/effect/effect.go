// Package effect works out from the code alone what it may do.
package effect

import "floyd/internal/exec"

// A Loan says how a callee with a contract can reach the read-only memory that it is given.
type Loan = exec.Loan
