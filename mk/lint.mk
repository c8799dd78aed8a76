# Formatting and static checks, for all code, tests too.
C_FILES = $(shell find compute verify schema tests -name '*.[ch]' 2>/dev/null | sort)
TYPED_PYTHON = clients tests tests/assurance tests/bench tests/fuzz
SHELL_FILES = $(shell grep -rlE '^\#!/(usr/)?bin/(env )?(ba)?sh' .ci scripts examples) $(wildcard completion/*)

.PHONY: lint format

lint: $(BUILD)/schema/migrations.inc
	@scripts/need build test lint
	clang-format --dry-run --Werror $(C_FILES)
	$(PYTHON) -m flake8 --max-line-length 100 clients examples tests
	set -e; for folder in $(TYPED_PYTHON); do \
		$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy $$folder/*.py; done
	shellcheck $(SHELL_FILES)
	@echo clang-tidy; printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $(JOBS) -I FILE \
		clang-tidy --quiet FILE -- $(ALL_CPPFLAGS) -std=c17 -fopenmp -fno-caret-diagnostics

format:
	clang-format -i $(C_FILES)
