# gbcheck, the log's schema, and the checker's unit tests. Nothing here needs compute/.
CHECKER_OBJECTS := $(call objects,$(wildcard verify/*.c))
SCHEMA_OBJECTS := $(call objects,$(wildcard schema/*.c))
CHECKER_LIBS := -lgmp -lsqlite3 -lnettle
MIGRATIONS := $(sort $(wildcard schema/[0-9][0-9][0-9]_*.sql))

all: $(BUILD)/gbcheck

$(BUILD)/gbcheck: $(CHECKER_OBJECTS) $(SCHEMA_OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(CHECKER_LIBS) -o $@

# The inner loops need -O3 to be unswitched and vectorised. An unoptimised build stays so.
$(call objects,verify/words.c verify/columns.c): ALL_CFLAGS += $(if $(filter -O2,$(CFLAGS)),-O3)

# Each migration becomes a C array of its bytes. The folder changes when one comes or goes.
$(BUILD)/schema/migrations.inc: $(MIGRATIONS) schema
	@mkdir -p $(@D)
	for file in $(MIGRATIONS); do \
		echo '(const unsigned char[]){'; od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g'; echo '0},'; \
	done > $@

$(SCHEMA_OBJECTS): $(BUILD)/schema/migrations.inc

CHECKER_UNITS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/verify/test_*.c))

$(CHECKER_UNITS): $(BUILD)/%: $(BUILD)/obj/%.o $(filter-out %/main.o,$(CHECKER_OBJECTS)) $(SCHEMA_OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(CHECKER_LIBS) -lcmocka -o $@

.PHONY: test-checker-units
test-checker-units: $(CHECKER_UNITS)
	@set -e; for unit in $^; do $$unit; done
