version: "2"
run:
  timeout: 15m
linters:
  enable:
    - errorlint
    - nilerr
    - unconvert
    - unparam
    - usetesting
    - wastedassign
formatters:
  enable:
    - gofumpt
    - goimports
  settings:
    goimports:
      local-prefixes: [itinera]
    gofumpt:
      module-path: itinera
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
