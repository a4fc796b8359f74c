.PHONY: figures

figures: build ## the figures of the README and the manual, in docs/img
	bin/selfforce report -p 7.8001 -e 0.9 --format svg --out bin/whirl
	bin/selfforce report -p 78 -e 0.9 --format svg --out bin/far
	bin/selfforce report --field gravity --speed 0.5 --impact 12 --tol 1e-3 --format svg --out bin/passage
	bin/selfforce report -p 7.8001 -e 0.9 --field gravity --format svg --out bin/mass
	mkdir -p docs/img
	cp bin/whirl/figures/trajectory.svg docs/img/zoom-whirl-orbit.svg
	cp bin/whirl/figures/parts.svg docs/img/zoom-whirl-force.svg
	cp bin/mass/figures/strain.svg docs/img/zoom-whirl-strain.svg
	cp bin/far/figures/retardation.svg docs/img/retardation.svg
	cp bin/passage/figures/strain.svg docs/img/scattering-strain.svg
