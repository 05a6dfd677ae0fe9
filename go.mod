module floyd

go 1.26

require (
	github.com/zeebo/xxh3 v1.2.0 // indirect
	golang.org/x/sys v0.30.0 // indirect
)
