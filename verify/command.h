/* The command line and what surrounds a check: files, limits, the log and the verdict. */
#pragma once

#include "checker.h"

#include <fcntl.h>
#include <omp.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/stat.h>

extern struct arguments {
    enum task task;
    const char *problem, *certificate, *answer, *output, *log, **flags;
    bool fast, dimension;
    double timeout, memory; /* 0 for no limit */
} arguments;
void arguments_read(int count, char **words);
#define refuse(...) stop(BAD_INPUT, "usage", "gbcheck: " __VA_ARGS__)

int input_open(const char *path);
string input_read(int file, const char *path);
void require_distinct(const char *written, const char *other);

/* A regular file is written under another name, and takes its own with the verdict. */
extern struct output {
    int file;
    string target, temporary;
    _Atomic bool standard, abandoned;
} output;
void output_open(const char *path);
void output_write(const string *text);

/* Any thread may conclude. The first to take the lock decides, and the process ends. */
extern pthread_mutex_t verdict_lock;
void verdict_start(void);
void verdict_set(const char *column, const char *value); /* for the log */
#define verdict_note(column, ...) verdict_set(column, formatted(__VA_ARGS__))
_Noreturn void conclude(enum status status, const char *reason, const char *detail);
