/* The server's requests, from the line to the reply, which must be one line of JSON. */
#include "compute/serve/json_text.h"
#include "compute/serve/service.h"
#include "tests/fuzz/engine_target.h"

#include <jansson.h>

enum { REPORTS_A_REQUEST = 100, REQUEST_MEMORY = 16 << 20 };

/* Stands in for the timer, so that a run can be repeated. */
static void count_down(void *left, const struct progress *progress)
{
    (void)progress;
    if (--*(int *)left < 0)
        fail(FAILURE_TIME, "the time limit was reached");
}

static void answer_line(void *line)
{
    int left = REPORTS_A_REQUEST;
    struct service service = {
        .settings = {.threads = 1, .on_progress = count_down, .progress_context = &left},
        .memory = REQUEST_MEMORY};
    struct sink reply;
    sink_init_memory(&reply);
    service_answer(&reply, *(struct span *)line, &service);
    json_error_t error;
    if (memchr(reply.bytes, '\n', reply.count) != reply.bytes + reply.count - 1 ||
        !span_parse(&error, (struct span){reply.bytes, reply.count}))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (is_slow(data, size))
        return 0;
    const uint8_t *end = memchr(data, '\n', size);
    return run_on_engine(answer_line,
                         &(struct span){(const char *)data, end ? (size_t)(end - data) : size});
}
