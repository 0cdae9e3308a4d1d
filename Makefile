ISOFLUX := node dist/pipeline/cli/main.js
EXAMPLE := data/example
SOURCES := $(shell find geo pipeline web-map data -type f ! -path '$(EXAMPLE)/*')
STAGES := ingest profiles loss assess layers

# --flag='value' where there is a value, quoted so that a path may hold spaces or quotes.
quote = '$(subst ','\'',$(1))'
flag = $(if $(2),--$(1)=$(call quote,$(2)))
need = $(if $($(1)),,$(error Give $(1), as in: make $@ $(1)=$(2)))
COMMON_FLAGS = $(call flag,terrain,$(TERRAIN)) $(call flag,out,$(OUT)) $(call flag,jobs,$(JOBS)) $(call flag,queue,$(QUEUE)) $(FLAGS)
RUN = $(call need,STUDY,study.yaml)$(ISOFLUX) run $(call quote,$(STUDY)) $(call flag,stations,$(STATIONS)) $(COMMON_FLAGS)
BATCH = $(ISOFLUX) batch $(call quote,$(DIR)) $(call flag,study,$(STUDY)) $(COMMON_FLAGS)

.PHONY: help demo build run $(STAGES) view batch batch-items test lint eslint typecheck bench reference clean FORCE

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z ]+:.*## / { printf "  make %-9s %s\n", $$1, $$2 }' Makefile
	@echo "  make $(STAGES): as run, stopping after that stage"
	@echo "  run, batch and the stages also take JOBS=N, QUEUE=redis://... and FLAGS='--strict'"

demo: build $(EXAMPLE)/terrain/SYNTHETIC.txt ## Install, build and run the example [TERRAIN=...] [OUT=...]
	$(ISOFLUX) run $(EXAMPLE)/study.yaml $(COMMON_FLAGS)
	@echo "From this checkout, that is: make view$(if $(OUT), OUT=$(call quote,$(OUT)))"

view: build ## Serve a result's map on this machine [OUT=out/example] [PORT=...]
	$(ISOFLUX) view $(call quote,$(or $(OUT),out/example)) $(call flag,port,$(PORT))

run: build ## Run a study: STUDY=... [STATIONS=...] [TERRAIN=...] [OUT=...]
	$(RUN)

$(STAGES): build
	$(RUN) --until $@

batch: build ## Run a folder of studies, or of station lists with STUDY: DIR=... [STUDY=...] [OUT=...]
	@$(call need,DIR,registers)items=$$($(BATCH) --list-items) && $(MAKE) --no-print-directory batch-items ITEMS="$$(echo $$items)"
	@$(BATCH) --summary

# Items go by number, since make cannot take a file name with a space in it.
batch-items: $(addprefix batch-item-,$(ITEMS))

batch-item-%: FORCE
	@$(BATCH) --item $*

test: build $(EXAMPLE)/terrain/SYNTHETIC.txt ## Install, build and run the tests
	npm test

lint: eslint typecheck ## Run the linter, the formatter's check and the type checker

eslint: node_modules/.package-lock.json
	npm run lint

typecheck: node_modules/.package-lock.json
	npm run typecheck

bench: build ## Run the benchmarks; most need ISOFLUX_TEST_DATA [ONLY='path map']
	@for name in $(or $(ONLY),path profiles map register inclined-orbit ngso mobile bss-border geometry stations national masks viewer); do node test/bench/$$name.js || exit 1; done

reference: build ## Generate the study's JSON Schema and docs/study.md from the validators
	node docs/generate-reference.js

build: dist/.built ## Install and build the command and the viewer

clean: ## Remove the build and the example's generated terrain
	rm -rf dist $(EXAMPLE)/terrain

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

dist/.built: node_modules/.package-lock.json $(SOURCES)
	npm run build
	@touch $@

$(EXAMPLE)/terrain/SYNTHETIC.txt: data/synthetic-terrain.ts | dist/.built
	node --input-type=module -e 'import { writeSyntheticTerrain } from "./dist/data/synthetic-terrain.js"; await writeSyntheticTerrain("$(@D)");'
