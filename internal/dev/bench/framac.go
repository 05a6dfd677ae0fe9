package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"floyd"
)

var provedGoals = regexp.MustCompile(`Proved goals:\s*(\d+) / (\d+)`)

func (b *bench) framaC() (*figures, error) {
	if _, err := exec.LookPath("frama-c"); err != nil {
		return nil, fmt.Errorf("%w: frama-c is not on PATH", errSkipped)
	}
	size := b.size(100)
	theirs, err := b.timeFramaC(functions(countingLoopInACSL, 0, size))
	if err != nil {
		return nil, err
	}
	folder, err := b.save(oneFile(functions(countingLoop, 0, size)))
	if err != nil {
		return nil, err
	}
	ours, err := b.medians(1, b.verifying(floyd.Verified, "--no-cache", folder))
	if err != nil {
		return nil, err
	}
	found := headed("functions", "Frama-C/WP", "Floyd", "faster by")
	found.row(count(size), duration(theirs), duration(ours[0]), times(ratio(theirs, ours[0])))
	found.atLeast("Faster than Frama-C/WP on 100 loops", 500, ratio(theirs, ours[0]), times)
	return found, nil
}

// timeFramaC takes one sample, which is long enough to be steady. Every goal must be proved.
func (b *bench) timeFramaC(text string) (time.Duration, error) {
	folder, err := b.save(oneFile(text))
	if err != nil {
		return 0, err
	}
	// Why3 finds its provers through a file, which is made here so that the user's own is left alone.
	configuration := "WHY3CONFIG=" + filepath.Join(folder, "why3.conf")
	detect := exec.Command("why3", "config", "detect")
	detect.Env = append(detect.Environ(), configuration)
	if said, err := detect.CombinedOutput(); err != nil {
		return 0, fmt.Errorf("why3 config detect: %w\n%s", err, said)
	}
	var output bytes.Buffer
	peer := exec.Command("frama-c", "-wp", "-wp-prover", "z3", "-wp-par", "2", "a.c")
	peer.Dir, peer.Stdout, peer.Stderr = folder, &output, &output
	peer.Env = append(peer.Environ(), configuration)
	taken, err := b.timeProcess(peer, 0)
	if goals := provedGoals.FindStringSubmatch(output.String()); err != nil || goals == nil || goals[1] != goals[2] {
		return 0, fmt.Errorf("frama-c did not prove every goal:\n%s", &output)
	}
	return taken, nil
}
