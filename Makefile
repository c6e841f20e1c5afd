# The first Python of 3.11 or later; `make PYTHON=...` picks another.
PYTHON ?= $(shell for python in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$python && break; done)
BIN := .venv/bin
DATA := $(or $(TURNUS_DATA),../shared)
PYTEST = $(BIN)/python -m pytest --numprocesses $(WORKERS) --dist loadgroup --no-loadscope-reorder
LOG := .venv/install.log
# Turnus never imports the libraries' own tests, nor the plotting packages that PyVRP requires.
NEVER_IMPORTED := /(tests|matplotlib|mpl_toolkits|fontTools|PIL)/

# Installs $(1). pip writes to a log, whose end is shown on failure, since --quiet would hide the cause of a conflict.
# Bytecode is compiled afterwards, on all cores and only for what may be imported; PIP_COMPILE=false skips that.
# A library's file that does not compile is no failure, here as in pip.
define install
	@echo "Installing Turnus into .venv, which takes about a minute. The log is $(LOG)."
	@$(BIN)/python -m pip install --disable-pip-version-check --no-compile --constraint requirements.lock \
		--editable '$(1)' >$(LOG) 2>&1 || { tail -n 30 $(LOG) >&2; echo "The install failed; see $(LOG)." >&2; exit 1; }
	@[ "$(PIP_COMPILE)" = false ] || (cd .venv && bin/python -m compileall -q -j 0 -x '$(NEVER_IMPORTED)' lib) >>$(LOG) 2>&1 || true
endef

# Runs `uv pip $(1)` on the index that pip uses, since uv does not read pip's settings.
uv_pip = index=$${PIP_INDEX_URL:-$$($(BIN)/python -m pip config get global.index-url 2>/dev/null || true)}; \
	$(BIN)/uv pip $(1) --quiet $${index:+--default-index "$$index"}

# Tests that are named run in one process, which starts sooner and prints as it goes.
WORKERS ?= $(if $(filter tests/%,$(ARGS)),0,auto)

.PHONY: run test test-quick kernels lint format lock check-releases check-lowest

run: .venv/installed  ## Start the web app and its workers; ARGS="--port 8080" passes options
	@exec $(BIN)/turnus serve $(ARGS)

test: .venv/installed-dev  ## Run the tests on all cores; ARGS goes to pytest, and WORKERS=0 keeps to one process
	$(PYTEST) $(ARGS)

test-quick: .venv/installed-dev  ## Run the tests that need no browser, server or long solve
	$(PYTEST) -m "not slow" $(ARGS)

check-releases: .venv/installed-dev  ## Try the data, routes and names of every release against this code
	set -e; for release in "$(DATA)"/released/*/; do $(BIN)/python "$(DATA)/tools/check-release" "$$release" $(BIN)/turnus; done

check-lowest: .venv/installed-dev  ## Start the server on the lowest versions that pyproject.toml allows
	set -e; venv=$$(mktemp -d); trap 'rm -rf "$$venv"' EXIT; \
	$(BIN)/uv venv --quiet --python $(BIN)/python "$$venv"; \
	$(call uv_pip,install) --python "$$venv" --resolution lowest-direct --requirement pyproject.toml --editable .; \
	"$$venv/bin/python" .ci/lowest_versions.py

kernels: .venv/installed-dev  ## Compile the kernels, which the first solve of each kind otherwise does
	$(BIN)/turnus warm-up

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/installed-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

lock: | $(BIN)/pip  ## Bring the lock in line with pyproject.toml; ARGS=--upgrade moves every pin
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(call uv_pip,compile) pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make lock" \
		--output-file requirements.lock $(ARGS)

$(BIN)/pip:
	$(if $(PYTHON),,$(error Turnus needs Python 3.11 or later, and none was found))
	@$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml requirements.lock | $(BIN)/pip
	$(call install,.)
	@touch $@

.venv/installed-dev: pyproject.toml requirements.lock | $(BIN)/pip
	$(call install,.[dev])
	@touch $@ .venv/installed
