package config

const (
	// manyPaths is the number of paths at one place from which even a costly join pays.
	manyPaths = 8
	// maxJoinTries bounds how many paths of the same outline one path is compared with, so that joining is not quadratic.
	maxJoinTries = 8
)
