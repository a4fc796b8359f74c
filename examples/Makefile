# From a table of orbits to a CSV file and an archive for a paper.
# After a line is added to orbits.csv, `make` computes only that orbit.
SELFFORCE ?= selfforce
SETTINGS ?= --tol 1e-6

.PHONY: all clean
.DELETE_ON_ERROR:

all: summary.csv results.zip

# selfforce leaves the time of an unchanged file alone, hence the touch.
results/manifest.json: orbits.csv
	$(SELFFORCE) survey $< $(SETTINGS) --out results
	touch $@

summary.csv: results/manifest.json
	$(SELFFORCE) export results/summary.parquet -o $@

results.zip: results/manifest.json
	$(SELFFORCE) archive results -o $@

clean: # the store stays, so the next make is quick
	rm -rf results summary.csv results.zip
