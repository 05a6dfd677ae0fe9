package main

import (
	"testing"

	"floyd"
)

// BenchmarkTree is for profiles of MB6. It times each later version, clean and as an edit of the first.
func BenchmarkTree(b *testing.B) {
	verify := func(b *testing.B, workspace *floyd.Workspace, text string, want floyd.Verdict) {
		report, err := workspace.Verify(b.Context(), floyd.InMemory(map[string]string{"a.c": text}))
		if err != nil || report.Verdict != want {
			b.Fatal(err, report)
		}
	}
	for _, version := range treeVersions {
		for _, mode := range []string{"clean", "edit"} {
			b.Run(version.name[:2]+"/"+mode, func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					workspace, text := floyd.NewWorkspace(floyd.Options{}), version.edit(treeSource)
					if mode == "edit" {
						verify(b, workspace, treeSource, floyd.Verified)
					}
					b.StartTimer()
					verify(b, workspace, text, version.verdict)
					workspace.Close()
				}
			})
		}
	}
}
