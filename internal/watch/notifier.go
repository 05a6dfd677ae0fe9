package watch

import (
	"sync/atomic"

	"github.com/fsnotify/fsnotify"
)

// A notifier boils the events of the file system down to "it is worth a look".
//
// It takes them in a goroutine that does nothing else, because fsnotify's Add and Remove
// can wait until a pending event or error has been received.
type notifier struct {
	events  *fsnotify.Watcher
	folders atomic.Pointer[folders]
	stirred chan struct{}
}

func newNotifier() (*notifier, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	n := &notifier{events: events, stirred: make(chan struct{}, 1)}
	n.renew()
	go n.listen()
	return n, nil
}

// renew returns an empty set of folders, which from now on says what events matter.
func (n *notifier) renew() *folders {
	renewed := newFolders(n.events)
	n.folders.Store(renewed)
	return renewed
}

// listen returns when the events are closed.
func (n *notifier) listen() {
	for {
		select {
		case event, isOpen := <-n.events.Events:
			if !isOpen {
				return
			}
			if !n.folders.Load().concerns(event) {
				continue
			}
		case _, isOpen := <-n.events.Errors:
			// Events were lost, or a folder went away. Either way, a look watches afresh what is needed.
			if !isOpen {
				return
			}
		}
		select {
		case n.stirred <- struct{}{}:
		default:
		}
	}
}
