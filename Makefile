GO ?= go
LINTER ?= bin/golangci-lint
TESTFLAGS ?=

.PHONY: build demo test race lint bench figures solver clean

# Builds bin/floyd.
build:
	$(GO) build -o bin/floyd ./cmd/floyd

# Verifies a program with a bug, repairs a copy of it, and verifies that.
demo: build
	@sh examples/demo/demo.sh bin/floyd

test: solver
	$(GO) test $(TESTFLAGS) ./...

# Runs the tests of everything concurrent under the race detector.
race:
	$(GO) test -race -short $(TESTFLAGS) . ./internal/cache ./internal/watch ./internal/lsp ./internal/prover/smt

lint: $(LINTER)
	$(GO) vet ./...
	$(LINTER) run ./...

# Measures Floyd, in under five minutes. SECTIONS chooses among the measurements.
bench:
	$(GO) run ./internal/bench $(SECTIONS)

# Measures everything, and rewrites the figures and the chart of docs/performance.md.
figures:
	$(GO) run ./internal/bench -write docs/performance.md

# The linter runs once and is large, so it is compiled without optimisation.
bin/golangci-lint: tools/go.mod tools/go.sum
	cd tools && $(GO) build -gcflags='all=-N -l -dwarf=false' -ldflags='-s -w' -o ../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

solver:
	@command -v z3 >/dev/null || command -v cvc5 >/dev/null || sh tools/install.sh z3

clean:
	rm -rf bin
