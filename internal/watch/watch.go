// Package watch verifies a project again each time that the content of its files changes.
//
// File system events only say when to look. Whether anything changed is decided by reading
// again what the last verification read, so it does not matter how an editor saves.
// Some changes give no event: those on a network drive, through a hard link, or to a folder
// further up. So the files are also polled, slowly.
package watch

import (
	"context"
	"errors"
	"fmt"
	"time"

	"floyd"
	"floyd/internal/load"
)

// A Verifier reports on a project. Any error but that of the context ends the watch.
type Verifier interface {
	Verify(ctx context.Context, project floyd.Project) (*floyd.Report, error)
}

// A Listener is given either a report, or the reason why there is no project. Its error ends the watch.
type Listener func(report *floyd.Report, unloaded error) error

// Files tells the listener about the project as it is now, and once more after each change of
// content, until the context ends. A verification that a change overtakes is cancelled.
func Files(ctx context.Context, request load.Request, verifier Verifier, listener Listener) error {
	notices, err := newNotifier()
	if err != nil {
		return fmt.Errorf("cannot watch files: %w", err)
	}
	w := &watcher{request: request, verifier: verifier, listener: listener, notifier: notices}
	for err == nil {
		err = w.round(ctx)
	}
	if errors.Is(err, ctx.Err()) {
		err = nil
	}
	return errors.Join(err, notices.events.Close())
}

type watcher struct {
	request  load.Request
	verifier Verifier
	listener Listener
	notifier *notifier
}

// round verifies the files as they are, and returns when they have changed.
func (w *watcher) round(ctx context.Context) error {
	seen := newSnapshot(w.request, w.notifier.renew())
	ctx, cancel := context.WithCancelCause(ctx)
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		if err := w.verify(ctx, seen); err != nil {
			cancel(err)
		}
	}()
	err := w.awaitChange(ctx, seen)
	cancel(nil)
	<-finished
	return err
}

func (w *watcher) verify(ctx context.Context, seen *snapshot) error {
	var report *floyd.Report
	if seen.unloaded == nil {
		var err error
		if report, err = w.verifier.Verify(ctx, floyd.Project{Sources: seen.sources, Read: seen.read}); err != nil {
			return err
		}
	}
	defer seen.folders.prune()
	return w.listener(report, seen.unloaded)
}

func (w *watcher) awaitChange(ctx context.Context, seen *snapshot) error {
	var look <-chan time.Time
	// deadline is zero until an event comes that no look at the files has settled.
	var deadline time.Time
	stir := func() {
		if deadline.IsZero() {
			deadline = time.Now().Add(maxDelay)
		}
		if look == nil || time.Now().Before(deadline) {
			look = time.After(quietTime)
		}
	}
	poll := time.NewTimer(pollInterval)
	for {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-w.notifier.stirred:
			stir()
		case <-poll.C:
			start := time.Now()
			if look == nil && seen.compare() != unchanged {
				stir() // The save may not be over.
			}
			poll.Reset(max(pollInterval, pollRatio*time.Since(start)))
		case <-look:
			switch change := seen.compare(); {
			case change == unchanged:
				look, deadline = nil, time.Time{}
			case change == vanished && time.Now().Before(deadline):
				stir()
			default:
				return nil
			}
		}
	}
}
