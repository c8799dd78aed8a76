# The demo and the tests. Each installs what it lacks first.
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

# Debian's SymPy is installed for Debian's Python.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

ENGINE_UNITS := $(patsubst %.c,$(BUILD)/%,$(filter-out tests/unit/verify/%,$(wildcard tests/unit/*/test_*.c)))

$(ENGINE_UNITS): $(BUILD)/%: $(BUILD)/obj/%.o $(ENGINE_LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(ENGINE_LIBS) -lcmocka -o $@

CHECKER_UNITS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/verify/test_*.c))

$(CHECKER_UNITS): $(BUILD)/%: $(BUILD)/obj/%.o $(filter-out %/main.o,$(CHECKER_OBJECTS)) $(SCHEMA_OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(CHECKER_LIBS) -lcmocka -o $@

.PHONY: demo test test-programs test-checker-units test-engine-units test-cli test-sanitized test-races

DEMO_PROBLEM := tests/bench/problems/cyclic6-q.ms

demo:
	@packaging/need build
	@$(MAKE) -s -j$(JOBS) all
	$(BUILD)/gbcert gb $(DEMO_PROBLEM) -o $(BUILD)/demo.gb --cert $(BUILD)/demo.cert --dimension
	$(BUILD)/gbcheck gb $(DEMO_PROBLEM) $(BUILD)/demo.cert --answer $(BUILD)/demo.gb --db $(BUILD)/demo.db
	$(BUILD)/gbcert log check last --db $(BUILD)/demo.db

test-programs: all $(ENGINE_UNITS) $(CHECKER_UNITS)

test:
	@packaging/need build test
	@$(MAKE) -s -j$(JOBS) test-programs
	@$(MAKE) -s test-checker-units test-engine-units test-cli

test-checker-units: $(CHECKER_UNITS)
	@set -e; for unit in $^; do $$unit; done

test-engine-units: $(ENGINE_UNITS)
	@set -e; for unit in $^; do $$unit; done

# TESTS may name some of tests/cli, such as test_cases. They run side by side, so a waiting thread
# must not spin.
test-cli: all
	OMP_WAIT_POLICY=passive GBCERT_BUILD=$(BUILD) $(PYTHON) tests/run_cli_tests.py --jobs $(JOBS) $(TESTS)

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

# The same tests under ASan and UBSan, with fewer random problems and without the shared data. Both
# programs leave their memory to the end of the process; the units test the engine's own count.
test-sanitized:
	@packaging/need build test
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:exitcode=99 UBSAN_OPTIONS=exitcode=99 \
	GBCERT_RANDOM_PROBLEMS=40 GBCERT_SHARED=/nonexistent GBCERT_SKIP_INSTALL_TESTS=1 \
		$(MAKE) -s test BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZERS)'

# The checker uses OpenMP, and ThreadSanitizer understands LLVM's library for it, not GCC's.
test-races:
	@packaging/need build sanitize
	@$(MAKE) -s -j$(JOBS) all BUILD=$(BUILD)/races CC=clang CFLAGS='-O1 -g -fsanitize=thread'
	TSAN_OPTIONS=ignore_noninstrumented_modules=1:halt_on_error=1:exitcode=99 \
		$(MAKE) -s test-cli BUILD=$(BUILD)/races CC=clang TESTS=test_threads
