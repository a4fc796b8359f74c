# From a table of orbits to a CSV file and an archive for a paper.
# After a line is added to orbits.csv, `make` computes only that orbit.
# After a change of SETTINGS, here or as in `make SETTINGS="--tol 1e-8"`, it runs the survey again.
SELFFORCE ?= selfforce
SETTINGS ?= --tol 1e-6

.PHONY: all clean always
.DELETE_ON_ERROR:

all: summary.csv results.zip

# This file changes only when the settings do.
.settings: export WANTED = $(SETTINGS)
.settings: always
	@printf '%s\n' "$$WANTED" | cmp -s - $@ || printf '%s\n' "$$WANTED" > $@

# selfforce leaves the time of an unchanged file alone, hence the touch.
results/manifest.json: orbits.csv .settings
	$(SELFFORCE) survey $< $(SETTINGS) --out results
	touch $@

summary.csv: results/manifest.json
	$(SELFFORCE) export results/summary.parquet -o $@

results.zip: results/manifest.json
	$(SELFFORCE) archive results -o $@

clean: # the store stays, so the next make is quick
	rm -rf .settings results summary.csv results.zip
