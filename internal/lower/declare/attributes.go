package declare

import "floyd/internal/syntax"

// Attributes are what the attributes of a declared name say about it.
type Attributes = syntax.Attributes
