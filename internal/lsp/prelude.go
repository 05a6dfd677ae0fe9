package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/spec"
	"floyd/internal/syntax"
	"floyd/internal/task"
)

// preludeName ends in ".h" so that editors colour it.
const preludeName = "prelude.h"

// preludeUnit is the prelude as a source, in which names are looked up like the user's.
var preludeUnit = sync.OnceValue(func() task.Parsed {
	tokens := cpp.PreprocessText(preludeName, spec.PreludeText())
	return task.Parsed{Path: preludeName, Tokens: tokens, File: syntax.Parse(tokens)}
})

// A prelude is a copy of the built-in definitions that an editor can open. It is written on first need.
type prelude struct {
	mutex sync.Mutex
	path  string
}

func (p *prelude) file() (string, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.path != "" {
		return p.path, nil
	}
	folder, err := os.MkdirTemp("", "floyd-")
	if err != nil {
		return "", fmt.Errorf("cannot show the prelude: %w", err)
	}
	path := filepath.Join(identityOf(folder), preludeName)
	if err := os.WriteFile(path, []byte(spec.PreludeText()), 0o444); err != nil {
		_ = os.RemoveAll(folder) // The first error is the one to tell.
		return "", fmt.Errorf("cannot show the prelude: %w", err)
	}
	p.path = path
	return path, nil
}

func (p *prelude) isAt(path string) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return path == p.path
}

func (p *prelude) remove() {
	if p.path != "" {
		_ = os.RemoveAll(filepath.Dir(p.path)) // It is in the temporary folder anyway.
	}
}
