# Speed and memory. PARTS may name some of the parts that `tests/bench/bench.py --help` lists.
# `make bench-docs` copies the latest results into docs/performance.md.
.PHONY: bench bench-docs

$(BUILD)/kernel_rate: $(BUILD)/obj/tests/bench/kernel_rate.o $(ENGINE_LIBRARY)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(ENGINE_LIBS) -o $@

$(BUILD)/core_distance: $(BUILD)/obj/tests/bench/core_distance.o
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ -o $@

# The engine, with a stand-in for its threads that times each job.
$(BUILD)/gbcert-timed: $(call objects,compute/cli/main.c tests/bench/timed_jobs.c) $(ENGINE_LIBRARY)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(ENGINE_LIBS) -o $@

bench:
	@packaging/need build bench proved coq
	@$(MAKE) -s -j$(JOBS) all bundled $(addprefix $(BUILD)/,kernel_rate core_distance gbcert-timed gbcheck-proved) coq
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(PARTS)

bench-docs:
	$(PYTHON) -B tests/bench/bench.py $(BUILD) --publish
