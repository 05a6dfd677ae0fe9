package lsp

import (
	"context"
	"errors"
	"sync"

	"floyd"
	"floyd/internal/lsp/protocol"
	"floyd/internal/task"
)

var errCancelledByUser = errors.New("the user cancelled the verification")

// A change is a reason to verify again. Each calls for all that the ones before it do.
type change uint8

const (
	noChange change = iota
	changeOfText
	// changeOfFiles calls for the sources to be listed again.
	changeOfFiles
	// changeOfDisk also calls for files to be read afresh, and for tasks that ran out of time to be tried again.
	changeOfDisk
)

// A snapshot is what is known about one version of the buffers. It is immutable.
type snapshot struct {
	fileSet
	// view is nil if verification itself failed.
	view *task.View
	// edition counts the changes that it takes in.
	edition int
	// checked is set once every task has had some time.
	checked bool
}

// A verifier keeps a workspace up to date with the newest buffers, and skips any that it had no time for.
type verifier struct {
	// These belong to the goroutine of run.
	workspace *floyd.Workspace
	options   floyd.Options
	project   *project
	publisher *publisher
	progress  *progress

	wake    chan struct{}
	stopped chan struct{}

	mutex   sync.Mutex
	buffers buffers
	edition int
	due     change
	// interrupt ends the verification in progress.
	interrupt  context.CancelCauseFunc
	isStopping bool
	latest     *snapshot
	// superseded is closed when there is a later snapshot.
	superseded chan struct{}
}

func newVerifier(to *client, capabilities protocol.ClientCapabilities, options floyd.Options, of *project) *verifier {
	v := &verifier{
		options: options, project: of,
		publisher: newPublisher(to, capabilities), progress: &progress{client: to, isWanted: capabilities.Window.WorkDoneProgress},
		wake: make(chan struct{}, 1), stopped: make(chan struct{}),
		interrupt: func(error) {}, latest: &snapshot{}, superseded: make(chan struct{}),
	}
	v.options.Progress = v.progress.count
	v.workspace = floyd.NewWorkspace(v.options)
	return v
}

// submit makes the buffers the next to be verified, and returns at once.
func (v *verifier) submit(open buffers, reason change) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	v.buffers, v.edition, v.due = open, v.edition+1, max(v.due, reason)
	v.restart()
}

// restart needs the mutex to be held.
func (v *verifier) restart() {
	v.interrupt(nil)
	select {
	case v.wake <- struct{}{}:
	default:
	}
}

// stop returns when nothing more will be published.
func (v *verifier) stop() {
	v.mutex.Lock()
	v.isStopping = true
	v.restart()
	v.mutex.Unlock()
	<-v.stopped
}

// cancelByToken ends the verification that a progress report is about. Its tasks wait for the next change.
func (v *verifier) cancelByToken(params protocol.ProgressTokenParams) error {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if v.progress.hasToken(params.Token) {
		v.interrupt(errCancelledByUser)
	}
	return nil
}

func (v *verifier) run(ctx context.Context) {
	defer close(v.stopped)
	for {
		select {
		case <-v.wake:
		case <-ctx.Done():
			return
		}
		v.mutex.Lock()
		next, reason, isStopping := snapshot{fileSet: fileSet{buffers: v.buffers}, edition: v.edition}, v.due, v.isStopping
		current, interrupt := context.WithCancelCause(ctx)
		v.due, v.interrupt = noChange, interrupt
		v.mutex.Unlock()
		if !isStopping && reason != noChange {
			if err := guarded(func() error { v.verify(current, next, reason); return nil }); err != nil {
				v.startAfresh(next, err)
			}
		}
		if interrupt(nil); isStopping {
			return
		}
	}
}

func (v *verifier) verify(ctx context.Context, next snapshot, reason change) {
	if reason >= changeOfDisk {
		v.project.onDisk = nil
	}
	if reason >= changeOfFiles || v.project.failure != nil {
		v.project.list(next.buffers)
	}
	var sources floyd.Project
	sources, next.fileSet = v.project.with(next.buffers)

	observer := task.Observer{QuickLimit: quickLimit, Retry: reason >= changeOfDisk}
	observer.Parsed = func(view *task.View) {
		if !v.project.reviewHeaders(next.buffers, view) {
			next.view = view
			v.offer(next)
			return
		}
		v.mutex.Lock()
		defer v.mutex.Unlock()
		v.due = max(v.due, reason, changeOfFiles)
		v.restart()
	}
	observer.Checked = func(view *task.View) {
		next.view, next.checked = view, true
		v.offer(next)
		v.publisher.publish(&next, v.project.failure)
	}
	defer v.progress.show(ctx)()
	if _, err := v.workspace.VerifyObserved(ctx, sources, observer); err != nil && next.view != nil &&
		errors.Is(context.Cause(ctx), errCancelledByUser) {
		// No other verification follows, so what is known now is all that there will be.
		observer.Checked(next.view)
	}
}

// startAfresh follows a fault of Floyd itself, after which the workspace cannot be trusted.
func (v *verifier) startAfresh(failed snapshot, cause error) {
	v.workspace.Close()
	v.workspace = floyd.NewWorkspace(v.options)
	failed.open, failed.checked = failed.buffers, true
	v.offer(failed)
	v.publisher.publish(&failed, cause)
}

func (v *verifier) offer(next snapshot) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	close(v.superseded)
	v.latest, v.superseded = &next, make(chan struct{})
}

// currentEdition returns the edition of the buffers that were submitted last.
func (v *verifier) currentEdition() int {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	return v.edition
}

// await returns the latest snapshot, as soon as that suffices.
func (v *verifier) await(ctx context.Context, suffices func(*snapshot) bool) (*snapshot, error) {
	for {
		v.mutex.Lock()
		latest, superseded := v.latest, v.superseded
		v.mutex.Unlock()
		if suffices(latest) {
			return latest, ctx.Err()
		}
		select {
		case <-superseded:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}
