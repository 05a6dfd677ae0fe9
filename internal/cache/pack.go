package cache

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"os"
	"slices"
	"sort"

	"github.com/zeebo/xxh3"
)

// A pack file holds many entries, sorted by key and cut into pages, so that a
// lookup reads only the page that it needs:
//
//	pack  = page count (4 bytes), the end offset of each page (4 bytes each), pages
//	page  = checksum of the rest (8 bytes), entries
//	entry = key (16 bytes), length of the value (varint), value
//
// The offsets need no checksum: a wrong one gives a page whose checksum fails.
const (
	offsetSize   = 4
	checksumSize = 8
)

type entry struct {
	key   Key
	value []byte
}

func compareKeys(left, right Key) int { return bytes.Compare(left[:], right[:]) }

// pageOf spreads keys evenly over pages, and keeps their order.
func pageOf(key Key, pageCount int) int {
	page, _ := bits.Mul64(binary.BigEndian.Uint64(key[:]), uint64(pageCount))
	return int(page)
}

func encodePack(values map[Key][]byte) []byte {
	keys := make([]Key, 0, len(values))
	for key := range values {
		keys = append(keys, key)
	}
	slices.SortFunc(keys, compareKeys)

	pageCount := len(keys)/entriesPerPage + 1
	data := make([]byte, offsetSize*(1+pageCount))
	binary.LittleEndian.PutUint32(data, uint32(pageCount))
	for page := range pageCount {
		start := len(data)
		data = append(data, make([]byte, checksumSize)...)
		for ; len(keys) > 0 && pageOf(keys[0], pageCount) == page; keys = keys[1:] {
			value := values[keys[0]]
			data = append(data, keys[0][:]...)
			data = append(binary.AppendUvarint(data, uint64(len(value))), value...)
		}
		binary.LittleEndian.PutUint64(data[start:], xxh3.Hash(data[start+checksumSize:]))
		binary.LittleEndian.PutUint32(data[offsetSize*(1+page):], uint32(len(data)))
	}
	return data
}

// decodePage returns no entries for a damaged page.
func decodePage(data []byte) []entry {
	if len(data) < checksumSize || binary.LittleEndian.Uint64(data) != xxh3.Hash(data[checksumSize:]) {
		return nil
	}
	entries := make([]entry, 0, min(entriesPerPage, len(data)/len(Key{})))
	for rest := data[checksumSize:]; len(rest) > len(Key{}); {
		key := Key(rest)
		length, width := binary.Uvarint(rest[len(key):])
		if width <= 0 || length > uint64(len(rest)-len(key)-width) {
			return nil
		}
		rest = rest[len(key)+width:]
		entries = append(entries, entry{key, rest[:length:length]})
		rest = rest[length:]
	}
	return entries
}

// A pack reads one pack file, a page at a time.
type pack struct {
	packFile
	// Either file is open, or whole holds its content.
	file  *os.File
	whole []byte
	// offsets holds the end of each page.
	offsets []byte
	pages   map[int][]entry
	used    bool
}

// openPack gives a pack without pages if the file cannot be read.
func openPack(listed packFile) *pack {
	p := &pack{packFile: listed, pages: map[int][]entry{}}
	if listed.size <= wholeReadSize {
		p.whole, _ = os.ReadFile(listed.path)
	} else {
		p.file, _ = os.Open(listed.path)
	}
	if header := p.read(0, offsetSize); header != nil {
		p.offsets = p.read(offsetSize, offsetSize*(1+int64(binary.LittleEndian.Uint32(header))))
	}
	return p
}

// read returns nil unless the file has all the bytes [from, to).
func (p *pack) read(from, to int64) []byte {
	if from > to || to > p.size {
		return nil
	}
	if p.file == nil {
		if to > int64(len(p.whole)) {
			return nil
		}
		return p.whole[from:to]
	}
	data := make([]byte, to-from)
	if _, err := p.file.ReadAt(data, from); err != nil {
		return nil
	}
	return data
}

func (p *pack) pageCount() int { return len(p.offsets) / offsetSize }

func (p *pack) pageStart(index int) int64 {
	if index == 0 {
		return int64(offsetSize + len(p.offsets))
	}
	return int64(binary.LittleEndian.Uint32(p.offsets[offsetSize*(index-1):]))
}

func (p *pack) page(index int) []entry {
	entries, loaded := p.pages[index]
	if !loaded {
		entries = decodePage(p.read(p.pageStart(index), p.pageStart(index+1)))
		p.pages[index] = entries
	}
	return entries
}

func (p *pack) get(key Key) ([]byte, bool) {
	if p.pageCount() == 0 {
		return nil, false
	}
	entries := p.page(pageOf(key, p.pageCount()))
	// Comparing the first halves as numbers is much the quicker, and they seldom tie.
	start := binary.BigEndian.Uint64(key[:])
	first := sort.Search(len(entries), func(i int) bool { return binary.BigEndian.Uint64(entries[i].key[:]) >= start })
	for _, held := range entries[first:] {
		if held.key == key {
			p.used = true
			return held.value, true
		}
		if binary.BigEndian.Uint64(held.key[:]) != start {
			break
		}
	}
	return nil, false
}

// copyTo adds the intact entries to values.
func (p *pack) copyTo(values map[Key][]byte) {
	for index := range p.pageCount() {
		for _, held := range p.page(index) {
			values[held.key] = held.value
		}
	}
}

func (p *pack) close() {
	if p.file != nil {
		_ = p.file.Close() // It was only read.
	}
}
