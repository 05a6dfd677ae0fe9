package task

import (
	"time"

	"floyd/internal/exec"
	"floyd/internal/key"
)

// Settings are the options of an engine, with defaults filled in.
type Settings struct {
	Solver  string
	Timeout time.Duration
	// Memory is the limit in bytes for the process, or 0 for none.
	Memory     int64
	Jobs       int
	Entry      string
	Execution  exec.Options
	Crosscheck bool
	// Steps asks for the steps of each confirmed run.
	Steps bool
	// CacheDir is empty when results are kept in memory only.
	CacheDir string
	// Progress may be nil.
	Progress func(done, total int)
}

var settingsSchema = key.NewSchema(
	key.Omit[Settings]("the prover's identity stands for it", "Solver"),
	key.Omit[Settings]("a result that ran into one is not stored", "Timeout", "Memory"),
	key.Omit[Settings]("answers depend on neither the cores, nor the cache, nor who watches", "Jobs", "CacheDir", "Progress"),
	key.Omit[Settings]("it is to check the results that other runs have stored", "Crosscheck"),
	key.Omit[Settings]("a task's key says whether it is the entry", "Entry"),
	key.Omit[Settings]("only an inquiry reads it, and has it in its own key", "Steps"),
)

// preambleOf stands for our version, the prover and the options in every key.
func preambleOf(version, prover string, settings Settings) []byte {
	sum := key.New().Text(version).Text(prover).Key(key.Of(settingsSchema, settings)).Sum()
	return sum[:]
}
