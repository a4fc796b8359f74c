# Everything here needs only Go and make, but for `lint` and `integration`.
GO ?= go
export CGO_ENABLED = 0

.PHONY: build test validate production integration bench lint docs clean

build: ## the program, as bin/selfforce
	$(GO) build -o bin/ ./cmd/selfforce

test: ## the quick tests
	$(GO) test ./...

validate: ## the long checks of accuracy and error bars; the longest package starts first
	$(GO) test -tags validate -run Validate -p 2 -timeout 3h -v ./test/library ./...

production: ## the checks at the paper's own steps, among them its production run
	$(GO) test -tags validate -run Production -timeout 3h -v ./internal/solver/diamond/...

integration: ## the checks against other programs; .ci/run installs those
	$(GO) test -tags integration -run Integration -p 1 -timeout 15m ./...

bench: ## every figure of speed and memory
	$(GO) test -run '^$$' -bench . -p 1 -timeout 1h ./...

lint:
	$(GO) vet -tags validate,integration ./...
	golangci-lint run

docs: ## the pages that are made from the code
	$(GO) run ./cmd/selfforce schema --markdown > docs/tables.md

clean:
	rm -rf bin dist

include $(wildcard make/*.mk)
