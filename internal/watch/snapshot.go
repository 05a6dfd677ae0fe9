package watch

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"floyd"
	"floyd/internal/load"
)

// A snapshot is what one verification has seen of the disk. Each place is watched
// before it is read, so no change goes unnoticed. It is safe for concurrent use.
type snapshot struct {
	request load.Request
	folders *folders
	sources []floyd.Source
	// unloaded says why the sources could not be listed.
	unloaded error

	mutex sync.Mutex
	// answers also holds the paths where a header was looked for in vain.
	answers map[string]answer
}

type answer struct {
	content string
	err     error
}

func newSnapshot(request load.Request, watched *folders) *snapshot {
	s := &snapshot{request: request, folders: watched, answers: map[string]answer{}}
	s.sources, s.unloaded = s.list()
	return s
}

func (s *snapshot) list() ([]floyd.Source, error) {
	if database := s.request.DatabaseFile(); database != "" {
		s.folders.followFile(database)
	}
	return s.request.List(s.folders.follow)
}

func (s *snapshot) look(path string) answer {
	s.folders.followFile(path)
	content, err := load.ReadFile(path)
	return answer{content, err}
}

func (s *snapshot) read(path string) (string, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	found := s.look(path)
	s.answers[path] = found
	return found.content, found.err
}

// A change says how the disk differs from a snapshot.
type change int

const (
	unchanged change = iota
	edited
	// vanished means that a file is gone or empty, as it is for a moment during a save.
	vanished
)

func (s *snapshot) compare() change {
	s.mutex.Lock()
	answers := maps.Clone(s.answers)
	s.mutex.Unlock()

	worst := unchanged
	for path, before := range answers {
		switch now := s.look(path); {
		case now.content == before.content && sameError(now.err, before.err):
		case now.content == "":
			return vanished
		default:
			worst = edited
		}
	}
	switch sources, unloaded := s.list(); {
	case !sameError(unloaded, s.unloaded) && unloaded != nil:
		return vanished
	case !sameError(unloaded, s.unloaded) || !slices.EqualFunc(sources, s.sources, sameSource):
		return edited
	}
	return worst
}

func sameError(left, right error) bool { return fmt.Sprint(left) == fmt.Sprint(right) }

func sameSource(left, right floyd.Source) bool {
	return left.Path == right.Path && slices.Equal(left.IncludeDirs, right.IncludeDirs) && slices.Equal(left.Defines, right.Defines) &&
		slices.Equal(left.Undefines, right.Undefines) && slices.Equal(left.Includes, right.Includes) &&
		left.Target == right.Target && slices.Equal(left.Flags, right.Flags) && left.Build.Equal(right.Build)
}
