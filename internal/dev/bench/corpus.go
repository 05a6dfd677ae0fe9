package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// read returns a file of the corpus.
func (b *bench) read(path string) (string, error) {
	if b.corpus == "" {
		return "", fmt.Errorf("%w: FLOYD_CORPUS is not set", errSkipped)
	}
	content, err := os.ReadFile(filepath.Join(b.corpus, path))
	return string(content), err
}

// readRows returns the rows of a table of the corpus, without its headings. Each has at least so many columns.
func (b *bench) readRows(path string, columns int) ([][]string, error) {
	text, err := b.read(path)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for _, line := range strings.Split(strings.TrimSpace(text), "\n")[1:] {
		row := strings.Split(line, "\t")
		if len(row) < columns {
			return nil, fmt.Errorf("%s: the row %q has fewer than %d columns", path, line, columns)
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s has no rows", path)
	}
	return rows, nil
}

// few returns all the items, or the first two in a quick run.
func few[Item any](b *bench, items []Item) []Item {
	if b.quick {
		return items[:min(len(items), 2)]
	}
	return items
}
