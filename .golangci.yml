version: "2"
run:
  build-tags: [validate, integration]
linters:
  default: standard
formatters:
  enable: [gofmt]
