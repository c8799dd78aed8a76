/* The command line and what surrounds a check: files, limits, the log and the verdict. */
#pragma once

#include "checker.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <pthread.h>
#include <unistd.h>

extern struct arguments {
    enum task task;
    const char *problem, *certificate, *answer, *output, *log, *flags[OPTIONS];
    bool fast, dimension;
    double timeout, memory; /* 0 for no limit */
} arguments;
void arguments_read(int count, char **words);
#define refuse(...) stop(BAD_INPUT, "usage", "gbcheck: " __VA_ARGS__)

int input_open(const char *path);
string input_read(int file, const char *path);
void require_distinct(const char *written, const char *other);

/* A regular file is written under another name, and takes its own only in output_commit. */
void output_open(const char *path);
void output_write(const string *text);
void output_close(void);
bool output_commit(void);
bool output_abandon(void); /* returns whether standard output may have stopped within a line */

/* Any thread may conclude. The first to take the lock decides, and the process ends. */
extern pthread_mutex_t verdict_lock;
void verdict_start(void);
void verdict_note(const char *column, const char *format, ...); /* for the log */
_Noreturn void conclude(enum status status, const char *reason, const char *detail);
