package diag

import "fmt"

// CrashMessage words a value that was recovered from a panic.
func CrashMessage(cause any) string {
	return fmt.Sprintf("internal error, which is a fault of Floyd and not of this program: %v", cause)
}
