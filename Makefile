WINDOW_PACKAGES := gcc libc6-dev pkg-config libgl1-mesa-dev libgl1-mesa-dri xorg-dev libxkbcommon-dev libwayland-dev
TEST_PACKAGES := poppler-utils qpdf berkeley-abc
LINT_VERSION := v2.15.0
LINT := build/tools/$(LINT_VERSION)/golangci-lint

.PHONY: run build test lint bench

run:
ifeq ($(DISPLAY)$(WAYLAND_DISPLAY)$(filter Darwin,$(shell uname)),)
	@echo "There is no display, so the window cannot open. Writing the example's sheets instead."
	CGO_ENABLED=0 go build -o build/itinera .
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
	CGO_ENABLED=1 go build -o build/itinera .

test: lint
	@sh scripts/packages.sh $(TEST_PACKAGES)
	go test ./...

lint: build $(LINT)
	CGO_ENABLED=0 go build -o build/itinera-headless .
	go vet ./...
	$(LINT) run

$(LINT):
	GOBIN="$(CURDIR)/$(dir $(LINT))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

bench:
	@sh scripts/packages.sh $(TEST_PACKAGES)
	CGO_ENABLED=0 go test -p 1 -run '^$$' -bench . ./...
