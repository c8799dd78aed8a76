#include "compute/linalg/engine.h"

#include <stdarg.h>
#include <stdio.h>

enum { WORK_A_THREAD = 12000, LONGEST_NOTE = 512 };

void engine_init(struct engine *engine, struct monomials *table, const struct field *field,
                 const struct order *order, const struct settings *settings)
{
    struct workspace *workspace = NEW(struct workspace, 1);
    *workspace = (struct workspace){.random = {settings->seed}, .column_base = 1, .column_end = 1};
    workspace->primes.state = random_next(&workspace->random);
    RESERVE(workspace->columns, 1);
    *engine = (struct engine){.table = table,
                              .field = field,
                              .order = order,
                              .settings = settings,
                              .kernel = kernel_choose(settings->kernel),
                              .algorithm = settings->algorithm,
                              .recording = settings->proof ? RECORD_COMBINATIONS : RECORD_NOTHING,
                              .workspace = workspace};
}

void engine_make_exact(struct engine *engine)
{
    engine->is_exact = true;
    if (engine->algorithm == ALGORITHM_AUTO)
        engine->algorithm = ALGORITHM_BUCHBERGER;
}

void engine_report_progress(const struct engine *engine)
{
    const struct settings *settings = engine->settings;
    if (settings->on_progress)
        settings->on_progress(settings->progress_context, &engine->workspace->progress);
}

void engine_note(const struct engine *engine, const char *format, ...)
{
    if (!engine->settings->on_note)
        return;
    char line[LONGEST_NOTE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    engine->settings->on_note(line);
}

unsigned engine_threads(const struct engine *engine, uint64_t work)
{
    uint64_t worth = work / WORK_A_THREAD + 1;
    return worth < engine->settings->threads ? (unsigned)worth : engine->settings->threads;
}
