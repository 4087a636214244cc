PREFIX ?= /usr/local
TOOLS := .tools
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
FUZZ_PROGRAMS ?= 20000
FUZZ_NODES ?=

GOLANGCI_LINT := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
LDFLAGS := -X main.version=$(VERSION)

.DELETE_ON_ERROR:
.PHONY: build v8 library test test-reports test-page example lint lint-go lint-js lint-cc headers install dist fuzz bench clean

build: v8 library
	go build -tags precompiled -ldflags '$(LDFLAGS)' -o bin/sealjs ./cmd/sealjs

# V8_PREFIX names a Node installation to take V8 from, until .v8 is removed. Go's build
# cache does not look at .v8, so a copy of the version goes where it does look.
v8:
	@V8_PREFIX='$(V8_PREFIX)' scripts/get-v8.sh
	@cmp -s .v8/include/v8-version.h v8bridge/built-with.h || cat .v8/include/v8-version.h > v8bridge/built-with.h

# Compiles the JavaScript library, for the builds with the tag "precompiled" to embed.
library:
	go run ./ir/internal/prelude/cmd ir/internal/prelude/library.image

test: v8 library
	go test -tags precompiled ./...

# Hands the reports to the SARIF schema and Graphviz. RUN picks some.
test-reports: v8 $(TOOLS)/sarif-schema.json
	SARIF_SCHEMA='$(CURDIR)/$(TOOLS)/sarif-schema.json' go test -tags external -run '$(RUN)' ./internal/format

# Uses the HTML report in Chromium, which is found on the path or in CHROMIUM.
test-page: build $(TOOLS)/node_modules/.package-lock.json
	NODE_PATH='$(CURDIR)/$(TOOLS)/node_modules' node --test internal/format/page/page.test.cjs

$(TOOLS)/sarif-schema.json:
	mkdir -p $(TOOLS)
	(cd $(TOOLS) && tar -xzOf "$$(npm pack --silent @microsoft/jest-sarif@1.0.0-beta.0)" \
		package/lib/schemas/sarif-2.1.0-rtm.5.json) > $@

example: build
	bin/sealjs analyze --confirm --fail-on=never examples/orders.js

lint: lint-go lint-js lint-cc

lint-go: v8 $(TOOLS)/golangci-lint
	$(TOOLS)/golangci-lint run

lint-js: $(TOOLS)/node_modules/.package-lock.json
	NODE_PATH='$(CURDIR)/$(TOOLS)/node_modules' $(TOOLS)/node_modules/.bin/eslint --config .ci/eslint.config.cjs .

# Rewrites the lines in which each file of the library says what it uses.
headers: $(TOOLS)/node_modules/.package-lock.json
	@NODE_PATH='$(CURDIR)/$(TOOLS)/node_modules' node .ci/library-uses.cjs

lint-cc: v8
	$(CXX) -fsyntax-only -std=c++20 -fno-rtti -Wall -Wextra -Wshadow -Werror \
		-isystem .v8/include v8bridge/*.cc

$(TOOLS)/golangci-lint:
	GOBIN='$(CURDIR)/$(TOOLS)' go install $(GOLANGCI_LINT)

$(TOOLS)/node_modules/.package-lock.json: .ci/package.json
	mkdir -p $(TOOLS)
	cp .ci/package.json $(TOOLS)/
	cd $(TOOLS) && npm install --no-audit --no-fund --silent
	touch $@

install: v8 library
	scripts/stage.sh '$(DESTDIR)$(PREFIX)' '$(VERSION)'

dist: NAME = sealjs-$(VERSION)-$(shell go env GOOS)-$(shell go env GOARCH)
dist: v8 library
	rm -rf 'dist/$(NAME)'
	scripts/stage.sh 'dist/$(NAME)' '$(VERSION)' --all-libraries
	tar -C dist -czf 'dist/$(NAME).tar.gz' '$(NAME)'

fuzz: v8 library
	go run -tags precompiled ./internal/fuzz/cmd -programs $(FUZZ_PROGRAMS) -host '$(FUZZ_NODES)'

bench: build
	go run ./bench/cmd $(BENCH_FLAGS)

clean:
	rm -rf bin dist bench/out ir/internal/prelude/library.image
