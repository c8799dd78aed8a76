/* How a run ends: a row in the log, the answer's rename and the verdict line, in that sequence. A
 * second thread watches the limits and signals, so they hold whatever the check is waiting for. */
#include "command.h"
#include "schema/log.h"

pthread_mutex_t verdict_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static double started;
static bool concluded, log_failed;
static struct log_row row;

void verdict_set(const char *column, const char *value)
{
    pthread_mutex_lock(&verdict_lock);
    log_set(&row, column, value);
    pthread_mutex_unlock(&verdict_lock);
}

/* In bytes. getrusage would count the memory of the process that started this one. */
static double peak_memory(void)
{
    char status[8192] = {0};
    int file = open("/proc/self/status", O_RDONLY);
    const char *peak = read(file, status, sizeof status - 1) > 0 ? strstr(status, "VmHWM:") : NULL;
    close(file);
    return peak ? 1024 * strtod(peak + strlen("VmHWM:"), NULL) : 0;
}

static enum status announce(enum status status, const char *reason, const char *detail)
{
    pthread_mutex_lock(&verdict_lock);
    concluded = true;
    bool verified = status <= VERIFIED_NO;
    output.abandoned = true;
    if (!verified && output.temporary.count)
        unlink(output.temporary.at);
    if (detail)
        fprintf(stderr, status == UNKNOWN ? "gbcheck: %s\n" : "%s\n", detail);
    if (status == BAD_INPUT)
        return status;
    char error[LOG_ERROR_SIZE];
    log_set(&row, "verdict", verified ? "verified" : status == REJECTED ? "rejected" : "unknown");
    log_set(&row, "reason", reason);
    log_set(&row, "detail", detail);
    if (arguments.log && !log_failed) {
        log_failed = !log_add(arguments.log, &row, omp_get_wtime() - started, peak_memory(), error);
        if (log_failed)
            return announce(UNKNOWN, "log", error);
    }
    if (verified && output.temporary.count && rename(output.temporary.at, output.target.at))
        return announce(UNKNOWN, "io", "cannot rename the answer into place");
    /* A reader that has stalled must not keep the process alive past a limit. */
    if (status == UNKNOWN && !poll(&(struct pollfd){STDOUT_FILENO, POLLOUT, 0}, 1, 1000))
        return status;
    const char *mode = arguments.fast ? "probabilistic" : "exact";
    const char *word = status == REJECTED ? "REJECTED" : "UNKNOWN";
    int written = verified ? dprintf(1, "s VERIFIED %s %s\n", task_names[arguments.task], mode)
                           : dprintf(1, "%ss %s %s\n", output.standard ? "\n" : "", word, reason);
    return written < 0 ? UNKNOWN : status;
}

static void check_limits(void)
{
    if (arguments.timeout > 0 && omp_get_wtime() - started > arguments.timeout)
        conclude(UNKNOWN, "timeout", "the time limit has passed");
    if (arguments.memory > 0 && peak_memory() > arguments.memory)
        conclude(UNKNOWN, "memory", "the memory limit has been passed");
}

void conclude(enum status status, const char *reason, const char *detail)
{
    if (status <= VERIFIED_NO)
        check_limits();
    exit((int)announce(status, reason, detail));
}

/* OpenMP exits with status 1 if it cannot start a thread, and that must not read as an answer. */
static void on_foreign_exit(void)
{
    if (!concluded)
        _exit((int)announce(UNKNOWN, "memory", "cannot start the threads"));
}

static void *watch(void *signals)
{
    while (sigtimedwait(signals, NULL, &(struct timespec){0, 10000000}) < 0)
        check_limits();
    conclude(UNKNOWN, "interrupted", "interrupted");
}

void verdict_start(void)
{
    static sigset_t signals;
    started = omp_get_wtime();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    log_set(&row, "task", task_names[arguments.task]);
    log_set(&row, "mode", arguments.fast ? "probabilistic" : "exact");
    log_set(&row, "problem_path", arguments.problem);
    log_set(&row, "checker_version", GBCERT_VERSION);
    pthread_t watcher;
    if (atexit(on_foreign_exit) || pthread_create(&watcher, NULL, watch, &signals))
        conclude(UNKNOWN, "memory", "cannot start a thread");
    char error[LOG_ERROR_SIZE];
    sqlite3 *db = arguments.log ? log_open(arguments.log, error) : NULL;
    if (arguments.log && !db) /* before the work rather than after it */
        conclude(UNKNOWN, "log", "the log cannot be used");
    sqlite3_close(db);
}
