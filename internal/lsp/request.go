package lsp

import (
	"context"
	"sync"

	"floyd/internal/lsp/protocol"
)

// requests are those that are being answered.
type requests struct {
	running sync.WaitGroup
	mutex   sync.Mutex
	cancels map[protocol.ID]context.CancelFunc
}

// add reports false if the ID is in use.
func (r *requests) add(id protocol.ID, cancel context.CancelFunc) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.cancels[id] != nil {
		return false
	}
	if r.cancels == nil {
		r.cancels = map[protocol.ID]context.CancelFunc{}
	}
	r.cancels[id] = cancel
	return true
}

func (r *requests) remove(id protocol.ID) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	delete(r.cancels, id)
}

// cancel does nothing to a request that has been answered.
func (r *requests) cancel(params protocol.CancelParams) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if cancel := r.cancels[params.ID]; cancel != nil {
		cancel()
	}
	return nil
}

// A query is a request about a document as it was when the request came.
type query struct {
	cursor
	edition      int
	verifier     *verifier
	prelude      *prelude
	capabilities *protocol.ClientCapabilities
}

// start answers a request on a goroutine of its own. About a document that is not open, the answer is null.
func start[Result any](ctx context.Context, s *server, message protocol.Message, answer func(*query, context.Context) (Result, error)) error {
	return withParams(message, func(params protocol.PositionParams) error {
		if params.TextDocument.URI == "" {
			return errNoDocument()
		}
		open := s.buffers[pathOf(params.TextDocument.URI)]
		if open == nil {
			s.client.send(protocol.Response[*Result](message.ID, nil))
			return nil
		}
		asked := &query{open.cursorAt(params.Position), s.verifier.currentEdition(), s.verifier, &s.prelude, &s.capabilities}
		ctx, cancel := context.WithCancel(ctx)
		if !s.requests.add(message.ID, cancel) {
			cancel()
			return protocol.Errorf(protocol.InvalidRequest, "the id %s is that of a request in progress", message.ID)
		}
		s.requests.running.Go(func() {
			defer cancel()
			var response []byte
			err := guarded(func() error {
				result, err := answer(asked, ctx)
				response = protocol.Response(message.ID, result)
				return err
			})
			if err != nil {
				response = protocol.Failure(message.ID, asFailure(err))
			}
			s.requests.remove(message.ID)
			s.client.send(response)
		})
		return nil
	})
}

// snapshot waits for one that is no older than the request.
func (q *query) snapshot(ctx context.Context, mustBeChecked bool) (*snapshot, error) {
	found, err := q.verifier.await(ctx, func(latest *snapshot) bool {
		return latest.edition >= q.edition && (latest.checked || !mustBeChecked)
	})
	if err == nil && found.view == nil {
		return nil, protocol.Errorf(protocol.InternalError, "the last verification ended in an internal error")
	}
	return found, err
}

// exactSnapshot is snapshot for a request whose position means nothing in a later text.
func (q *query) exactSnapshot(ctx context.Context) (*snapshot, error) {
	found, err := q.snapshot(ctx, false)
	if err == nil && (found.buffers[q.path] == nil || found.buffers[q.path].text != q.text) {
		return nil, protocol.Errorf(protocol.ContentModified, "the document has changed")
	}
	return found, err
}
