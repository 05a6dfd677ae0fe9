GO ?= go
LINTER ?= bin/golangci-lint
TESTFLAGS ?=
FUZZTIME ?= 30s
PACKAGES ?= ./...
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
SEED ?= 0

# These packages start goroutines, or test what tasks share when they run at once.
CONCURRENT = . ./cmd/floyd ./opg $(addprefix ./internal/,cache limit lsp project prover/smt task verify watch)

.PHONY: build demo test race fuzz soak lint bench figures dist solver clean

# Builds bin/floyd.
build:
	$(GO) build -o bin/floyd ./cmd/floyd

# Verifies a program with a bug, repairs a copy of it, and verifies that.
demo: build
	@sh examples/demo/demo.sh bin/floyd

# Installs Z3 first, if there is no solver.
test: solver
	$(GO) test $(TESTFLAGS) $(PACKAGES)

# The detector's pause at exit would add a second to each process that a test starts.
race: solver
	GORACE=atexit_sleep_ms=0 $(GO) test -race -short $(TESTFLAGS) $(CONCURRENT)

# Runs each fuzz target of PACKAGES for FUZZTIME.
fuzz:
	@GO='$(GO)' sh tools/fuzz.sh $(FUZZTIME) $(PACKAGES)

# Compares Floyd with gcc, valgrind and the judge on generated programs, which SEED picks, and runs every verified mutant of the examples.
soak:
	$(GO) test -v -timeout 0 -run TestRandomPrograms ./internal/dev/soak -programs 20000 -seed $(SEED)
	$(GO) test -v -timeout 0 -run 'TestContracts|TestConjectures|TestHazards' ./internal/dev/soak -rounds 40 -seed $(SEED)
	$(GO) test -v -timeout 0 -run TestVerifiedMutants ./internal/dev/soak -stride 1

lint: $(LINTER)
	$(GO) vet ./...
	$(LINTER) run ./...

# Measures Floyd, in under five minutes. SECTIONS chooses among the measurements.
bench:
	$(GO) run ./internal/dev/bench $(SECTIONS)

# Measures everything, and rewrites the figures and the chart of docs/performance.md.
figures:
	$(GO) run ./internal/dev/bench -write docs/performance.md

# Writes an archive with a static binary to dist/ for each of PLATFORMS.
dist:
	$(GO) run ./internal/dev/dist $(PLATFORMS)

# The linter runs once and is large, so it is compiled without optimisation.
bin/golangci-lint: tools/go.mod tools/go.sum
	cd tools && $(GO) build -gcflags='all=-N -l -dwarf=false' -ldflags='-s -w' -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

solver:
	@command -v z3 >/dev/null || command -v cvc5 >/dev/null || sh tools/install.sh z3

clean:
	rm -rf bin dist
