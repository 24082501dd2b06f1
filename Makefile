# The targets up to `race` need only Go. `make help` lists them all.

.PHONY: build test reproduce portable race lint lint-js browser latex bench dist check-install slurm clean help

build: ## Build bin/pnn
	go build -trimpath -o bin/ ./cmd/pnn

test: ## Run the tests
	go test ./...

reproduce: build ## Check the paper's claims, and write results/
	bin/pnn reproduce

portable: ## Test that scenes and predicates survive fused multiply-add (on x86-64)
	GOAMD64=v3 go test ./generators ./lowerbounds ./algorithms/...

race: ## Run all but the longest tests under the race detector
	go test -race -short -timeout 30m ./...

lint: ## Lint the Go code (needs golangci-lint)
	golangci-lint run

lint-js: plots/explorer/node_modules ## Lint and type-check the explorer's JavaScript (needs npm)
	npm --prefix plots/explorer run --silent lint
	npm --prefix plots/explorer run --silent typecheck

plots/explorer/node_modules: plots/explorer/package-lock.json
	npm --prefix plots/explorer ci --no-audit --no-fund
	@touch $@

browser: ## Test the explorer in Chromium
	go test -count=1 -tags browser -run Browser ./...

latex: ## Open the figures with Ipe and pdflatex (needs ipe, TikZ and poppler)
	go test -count=1 -tags latex -run LaTeX ./plots

PEERS := $(patsubst bench/peers/%.cpp,bin/peers/%,$(wildcard bench/peers/*.cpp))
PYTHON ?= /usr/bin/python3

# A peer that does not build costs only its own rows.
bench: build ## Time pnn beside its peers; ROWS=a,b selects rows (see docs/performance.md)
	-$(MAKE) -k $(PEERS)
	go run ./bench -python '$(PYTHON)' -rows '$(ROWS)' $(BENCHFLAGS)

# CGAL's interval arithmetic changes the rounding mode.
bin/peers/apollonius bin/peers/arrangement: ROUNDING := -frounding-math

bin/peers/%: bench/peers/%.cpp bench/peers/driver.h
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -O3 -DNDEBUG $(ROUNDING) -o $@ $< -lmpfr -lgmp

dist: ## Write archives for Linux, macOS and Windows to dist/
	scripts/dist.sh

check-install: ## Try an archive, an install from a clone, and the README's Go example
	scripts/check-install.sh

slurm: build ## Run the example job array on a one-node Slurm
	examples/slurm/try.sh bin/pnn

clean: ## Remove what was built
	rm -rf bin dist plots/explorer/node_modules

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile
