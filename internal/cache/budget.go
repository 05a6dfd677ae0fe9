package cache

import "time"

const (
	// DefaultLimit is the size in bytes beyond which the packs used longest ago are removed.
	DefaultLimit = 64 << 20
	// mergeThreshold is how many small packs may pile up before they are merged.
	mergeThreshold = 6
	// minimumPacks keeps each merged pack to a fraction of the limit, so that trimming is gradual.
	minimumPacks = 8
	// touchInterval is how stale a used pack's time may get before it is renewed.
	touchInterval = time.Hour
	// abandonedAfter is the age at which a temporary file must be left from a killed process.
	abandonedAfter = time.Hour
	// entriesPerPage keeps a page to a few kilobytes, so that a lookup reads and checks little.
	entriesPerPage = 256
	// wholeReadSize is the size up to which one read of a whole pack beats a read for each page.
	wholeReadSize = 256 << 10
)
