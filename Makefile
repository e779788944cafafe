# make demo       write report.pdf (needs only cargo)
# make test       install what is missing, then run every test
# make lint       check formatting, lints, types and licences
# make validate   build every example as PDF/UA-1 and PDF/UA-2 and run veraPDF on it
# make listen     print what the screen reader Orca says of a PDF in Firefox: FILE=report.pdf
# make bench      time Reglet beside Typst: [BOOK=file.md] [ROWS=book,table] [RUNS=5]
# make extraction measure the text that viewers get in 13 languages, beside Typst
# make fuzz       run each fuzzer: [TARGETS=html] [SECONDS=600]
# make packages   run the main job from each kind of package, outside the checkout: [PROFILE=dev]

TARGET := $(or $(CARGO_TARGET_DIR),target)
REGLET := $(TARGET)/release/reglet
VENV := target/venv/bin
EXAMPLES := $(wildcard examples/*.md examples/*.html examples/*.json)
TARGETS := markdown html css json epub before_pandoc pictures pdf_pictures patterns whole_build
SECONDS := 600
PROFILE := release

.PHONY: demo test lint validate listen bench extraction fuzz packages release

demo:
	cargo run --release --package reglet -- build examples/report.md -o report.pdf

test:
	tools/setup
	cargo test
	VIRTUAL_ENV=$(abspath $(VENV)/..) $(VENV)/maturin develop --quiet
	$(VENV)/python -m pytest --quiet
	REGLET_PROFILE=dev node node/scripts/build.mjs
	node_modules/.bin/node --test node/tests/*.test.mjs
	node --test node/tests/build.test.mjs node/tests/threads.test.mjs

lint:
	tools/setup rust python node
	cargo fmt --all --check
	cargo clippy --workspace --all-targets -- -D warnings
	$(VENV)/python -m ruff check
	$(VENV)/python -m ruff format --check
	$(VENV)/python -m mypy
	npx eslint
	npx tsc --project node
	$(VENV)/python tools/notices.py --check

validate: release
	rm -rf $(TARGET)/validate && mkdir -p $(TARGET)/validate
	for example in $(EXAMPLES); do for standard in ua-1 ua-2; do \
	  $(REGLET) build $$example --standard $$standard -o $(TARGET)/validate/$${example##*/}.$$standard.pdf || exit; \
	done; done
	REGLET_VERAPDF="$$(tools/verapdf/choose)" $(REGLET) validate $(TARGET)/validate/*.pdf

listen:
	$(if $(FILE),,$(error name a PDF: make listen FILE=report.pdf))
	@tools/setup listen
	@PYTHONPATH=tools python3 -m listen "$(FILE)"

bench:
	cargo build --release --package reglet --bin reglet --example letter_bench --example invoice_bench
	tools/setup system python
	$(VENV)/python -m bench --reglet $(REGLET) $(if $(BOOK),--book "$(BOOK)") $(if $(ROWS),--rows $(ROWS)) $(if $(RUNS),--runs $(RUNS))

extraction:
	cargo build
	tools/setup system python node
	PYTHONPATH=tests/viewers $(VENV)/python -m bench.extraction --reglet $(TARGET)/debug/reglet

fuzz:
	for target in $(TARGETS); do \
	  mkdir -p fuzz/corpus/$$target && \
	  cargo fuzz run -O --sanitizer none --codegen-units 16 $$target fuzz/corpus/$$target fuzz/seeds/$$target -- \
	    -dict=fuzz/words.dict -max_len=4096 -timeout=20 -max_total_time=$(SECONDS) || exit; \
	done

packages:
	tools/check-packages $(PROFILE)

release:
	cargo build --release --package reglet
