/* How a run ends: a row in the log, the answer's rename and the verdict line, in that sequence. A
 * second thread watches the limits and signals, so they hold whatever the check is waiting for. */
#include "command.h"
#include "schema/log.h"

#include <fcntl.h>
#include <omp.h>
#include <pthread.h>
#include <signal.h>

static struct arguments run;
static double started;
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static bool concluded;
static struct note {
    const char *column, *value;
} notes[32];
static int note_count;

void verdict_lock(bool locked)
{
    (locked ? pthread_mutex_lock : pthread_mutex_unlock)(&lock);
}

void verdict_note(const char *column, const char *format, ...)
{
    char *value;
    va_list arguments;
    va_start(arguments, format);
    gmp_vasprintf(&value, format, arguments);
    va_end(arguments);
    verdict_lock(true);
    notes[note_count++] = (struct note){column, value};
    verdict_lock(false);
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

/* Column names are constants of this program, and every value is a bound parameter. */
static bool add_row(const char *verdict, const char *reason, const char *detail)
{
    char sql[1024], error[LOG_ERROR_SIZE], *end;
    end = stpcpy(sql, "INSERT INTO checks (verdict, reason, detail, seconds, peak_bytes");
    for (int i = 0; i < note_count; i++)
        end = stpcpy(stpcpy(end, ", "), notes[i].column);
    end = stpcpy(end, ") VALUES (?, ?, ?, ?, ?");
    for (int i = 0; i < note_count; i++)
        end = stpcpy(end, ", ?");
    strcpy(end, ")");
    sqlite3 *db = log_open(run.log, error);
    sqlite3_stmt *row = NULL;
    bool added = db && !sqlite3_prepare_v2(db, sql, -1, &row, NULL);
    const char *texts[] = {verdict, reason, detail};
    for (int i = 0; added && i < 3 + note_count; i++)
        added = !sqlite3_bind_text(row, i < 3 ? i + 1 : i + 3,
                                   i < 3 ? texts[i] : notes[i - 3].value, -1, SQLITE_STATIC);
    added = added && !sqlite3_bind_double(row, 4, omp_get_wtime() - started) &&
            !sqlite3_bind_double(row, 5, peak_memory()) && sqlite3_step(row) == SQLITE_DONE;
    if (!added)
        fprintf(stderr, "gbcheck: cannot log to %s: %s\n", run.log,
                db ? sqlite3_errmsg(db) : error);
    sqlite3_finalize(row);
    sqlite3_close(db);
    return added;
}

static void give_up(int signal)
{
    (void)signal;
    _exit(UNKNOWN);
}

static enum status announce(enum status status, const char *reason, const char *detail)
{
    verdict_lock(true);
    concluded = true;
    bool verified = status <= VERIFIED_NO, midline = !verified && output_abandon();
    if (detail)
        fprintf(stderr, status == UNKNOWN ? "gbcheck: %s\n" : "%s\n", detail);
    if (status == BAD_INPUT)
        return status;
    if (run.log && !add_row(verified             ? "verified"
                            : status == REJECTED ? "rejected"
                                                 : "unknown",
                            reason, detail)) {
        run.log = NULL;
        return announce(UNKNOWN, "log", NULL);
    }
    if (verified && !output_commit())
        return announce(UNKNOWN, "io", "cannot rename the answer into place");
    char line[64];
    if (verified)
        snprintf(line, sizeof line, "s VERIFIED %s %s\n", task_names[run.task],
                 run.fast ? "probabilistic" : "exact");
    else
        snprintf(line, sizeof line, "%ss %s %s\n", midline ? "\n" : "",
                 status == REJECTED ? "REJECTED" : "UNKNOWN", reason);
    if (status == UNKNOWN) { /* a reader that has stalled must not keep the process alive */
        signal(SIGALRM, give_up);
        alarm(2);
    }
    return write(STDOUT_FILENO, line, strlen(line)) == (ssize_t)strlen(line) ? status : UNKNOWN;
}

static void check_limits(void)
{
    if (run.timeout && omp_get_wtime() - started > run.timeout)
        conclude(UNKNOWN, "timeout", "the time limit has passed");
    if (run.memory && peak_memory() > run.memory)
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
    const struct timespec tick = {0, 5000000};
    while (sigtimedwait(signals, NULL, run.timeout || run.memory ? &tick : NULL) < 0)
        check_limits();
    conclude(UNKNOWN, "interrupted", "interrupted");
}

void verdict_start(const struct arguments *a)
{
    static sigset_t signals;
    run = *a;
    started = omp_get_wtime();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    verdict_note("task", "%s", task_names[a->task]);
    verdict_note("mode", a->fast ? "probabilistic" : "exact");
    verdict_note("problem_path", "%s", a->problem);
    verdict_note("checker_version", GBCERT_VERSION);
    pthread_t watcher;
    if (atexit(on_foreign_exit) || pthread_create(&watcher, NULL, watch, &signals))
        conclude(UNKNOWN, "memory", "cannot start a thread");
    char error[LOG_ERROR_SIZE];
    sqlite3 *db = a->log ? log_open(a->log, error) : NULL;
    if (a->log && !db) /* before the work rather than after it */
        conclude(UNKNOWN, "log", "the log cannot be used");
    sqlite3_close(db);
}
