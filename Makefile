WINDOW_PACKAGES := gcc libc6-dev pkg-config libgl1-mesa-dev libgl1-mesa-dri xorg-dev libxkbcommon-dev libwayland-dev
TEST_PACKAGES := poppler-utils qpdf berkeley-abc xvfb xdotool
DIST_PACKAGES := dpkg-dev gcc-mingw-w64-x86-64
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
# --version names the commit, if git can tell it.
STAMP := -buildvcs=$(if $(shell git rev-parse -q --verify HEAD 2>/dev/null),auto,false)
LINT_VERSION := v2.15.0
LINT := build/tools/$(LINT_VERSION)/golangci-lint

.PHONY: run build test lint bench mutants install uninstall dist

run:
ifeq ($(DISPLAY)$(WAYLAND_DISPLAY)$(filter Darwin,$(shell uname)),)
	@echo "There is no display, so the window cannot open. Writing the example's sheets instead."
	CGO_ENABLED=0 go build $(STAMP) -o build/itinera .
	build/itinera example fiera-sampolo > build/fiera-sampolo.toml
	build/itinera export build/fiera-sampolo.toml -o build/fiera-sampolo.pdf
	@echo "Wrote build/fiera-sampolo.pdf"
else
	@$(MAKE) --no-print-directory build
	build/itinera
endif

build:
	@sh scripts/packages.sh $(WINDOW_PACKAGES)
	@echo "Building. The first time takes some minutes."
	CGO_ENABLED=1 go build $(STAMP) -o build/itinera .

test: lint
	@sh scripts/packages.sh $(TEST_PACKAGES)
	go test -skip RealWindow ./...
	@# The real window is driven by the clock, so it gets the machine to itself.
	go test -run RealWindow ./app

lint:
	@# The window's C code takes one core for minutes, so the linter is built beside it.
	@$(MAKE) --no-print-directory -j2 build $(LINT)
	CGO_ENABLED=0 go build -o build/itinera-headless .
	go vet ./...
	$(LINT) run

$(LINT):
	CGO_ENABLED=0 GOBIN="$(CURDIR)/$(dir $(LINT))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bench: build
	@sh scripts/packages.sh $(TEST_PACKAGES) time
	(go test -p 1 -timeout 30m -run '^$$' -bench . ./... || echo 'target: FAILED  a benchmark did not run') | tee build/bench.txt
	@sed -n 's/^target: //p' build/bench.txt
	@! grep -q '^target: FAILED' build/bench.txt

mutants:
	CGO_ENABLED=0 go test -timeout 60m -v -run EveryWrongCell ./interlocking/verify -mutants.all

install: build
	sh scripts/stage.sh install "$(DESTDIR)$(PREFIX)" build/itinera

uninstall:
	sh scripts/stage.sh uninstall "$(DESTDIR)$(PREFIX)"

dist:
	@sh scripts/packages.sh $(WINDOW_PACKAGES) $(DIST_PACKAGES)
	CGO_ENABLED=1 go build $(STAMP) -trimpath -ldflags '-s -w' -o build/itinera-release .
	sh scripts/dist.sh build/itinera-release
	CGO_ENABLED=1 GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc go build $(STAMP) -trimpath -ldflags '-s -w' -o build/dist/itinera.exe .
