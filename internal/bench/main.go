// Bench measures Floyd on the paper's benchmarks.
package main

import (
	"fmt"
	"os"
)

func main() {
	_ = os.WriteFile("v0.c", []byte(redBlackTree), 0o666)
	for i, version := range treeVersions {
		_ = os.WriteFile(fmt.Sprintf("v%d.c", i+1), []byte(version.edit(redBlackTree)), 0o666)
	}
}
