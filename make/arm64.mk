.PHONY: instructions

instructions: ## the banded solver's instructions on arm64, NEON against plain Go; it needs qemu-user
	$(GO) test -tags integration -run '^$$' -bench Arm64Instructions -benchtime 1x ./test
