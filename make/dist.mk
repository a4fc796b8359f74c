# Release archives and Python wheels. `make dist PLATFORMS=linux-amd64` builds only that one.
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
DIST ?= dist

.PHONY: dist formats

dist: ## static release archives, Python wheels and their checksums, in dist/
	$(GO) run ./make/pack -o "$(DIST)" $(PLATFORMS)

formats: ## write testdata/formats again; a released format's folder must never change
	$(GO) test ./test -run TestKeptFormats -count=1 -update
