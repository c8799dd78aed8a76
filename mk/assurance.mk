# The long runs that test the checker itself (tests/assurance/README.md).
ASSURANCE := /usr/bin/python3 tests/assurance

.PHONY: alter coverage mutate waive

alter: $(BUILD)/gbcheck
	$(ASSURANCE)/alter.py $< $(if $(COUNT),--count $(COUNT)) $(if $(SEED),--seed $(SEED))

coverage:
	$(ASSURANCE)/coverage.py $(BUILD)/coverage

mutate:
	$(ASSURANCE)/mutate.py $(BUILD)/mutate $(FILES)

waive:
	$(ASSURANCE)/waive.py $(BUILD)/waive
