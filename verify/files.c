/* The user's files. An input is never overwritten, and an answer appears whole or not at all. */
#include "command.h"

#include <fcntl.h>

FILE *input_open(const char *path)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
    struct stat status;
    if (!file || fstat(fileno(file), &status) || S_ISDIR(status.st_mode))
        refuse("%s: %s", path, file ? "not a file" : strerror(errno));
    return file;
}

string input_read(FILE *file, const char *path)
{
    string bytes = {0};
    char chunk[65536];
    do
        string_add(&bytes, chunk, fread(chunk, 1, sizeof chunk, file));
    while (!feof(file) && !ferror(file));
    if (ferror(file))
        stop(UNKNOWN, "io", "cannot read %s: %s", path, strerror(errno));
    return bytes;
}

static bool is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

void require_distinct(const char *written, const char *other)
{
    struct stat a, b;
    if (written && other && !stat(written, &a) && S_ISREG(a.st_mode) &&
        !(strcmp(other, "-") ? stat(other, &b) : fstat(STDIN_FILENO, &b)) && is_same(&a, &b))
        refuse("%s is also used as %s, and would be overwritten", written, other);
}

static int descriptor = -1;
static string target, temporary;
static _Atomic bool streaming, abandoned;

static void check_output(bool done)
{
    if (!done)
        stop(UNKNOWN, "io", "cannot write %s: %s", target.at, strerror(errno));
}

/* Also follows a link to a file that does not exist yet. Returns the length of the folder. */
static int follow_links(void)
{
    char link[4096];
    for (int hops = 0;; hops++) {
        const char *slash = strrchr(target.at, '/');
        size_t folder = slash ? (size_t)(slash - target.at) + 1 : 0;
        ssize_t length = readlink(target.at, link, sizeof link);
        if (length < 0)
            return (int)folder;
        errno = ELOOP;
        check_output(hops < 40);
        target.count = *link == '/' ? 0 : folder;
        string_add(&target, link, (size_t)length);
    }
}

void output_open(const char *path)
{
    string_print(&target, "%s", path);
    struct stat old, standard;
    bool exists = !stat(path, &old);
    for (int stream = STDERR_FILENO; stream >= STDOUT_FILENO; stream--)
        if (exists && !fstat(stream, &standard) && is_same(&old, &standard))
            descriptor = stream;
    descriptor = strcmp(path, "-") ? descriptor : STDOUT_FILENO;
    streaming = descriptor == STDOUT_FILENO;
    if (descriptor >= 0)
        return;
    if (exists && !S_ISREG(old.st_mode)) {
        check_output((descriptor = open(path, O_WRONLY)) >= 0);
        return;
    }
    int folder = follow_links();
    verdict_lock(true);
    string_print(&temporary, "%.*s.gbcheck-%08x", folder, target.at, random_word(LARGEST));
    descriptor =
        open(temporary.at, O_WRONLY | O_CREAT | O_EXCL, exists ? old.st_mode & 0777 : 0666);
    temporary.count = descriptor >= 0 ? temporary.count : 0;
    check_output(descriptor >= 0);
    verdict_lock(false);
}

void output_write(const string *text)
{
    for (size_t done = 0; done < text->count && !abandoned;) {
        ssize_t count = write(descriptor, text->at + done, text->count - done);
        check_output(count >= 0);
        done += (size_t)count;
    }
}

void output_close(void)
{
    check_output(descriptor <= STDERR_FILENO || !close(descriptor));
    streaming = streaming && abandoned;
}

bool output_commit(void)
{
    return !temporary.count || !rename(temporary.at, target.at);
}

bool output_abandon(void)
{
    abandoned = true;
    if (temporary.count)
        unlink(temporary.at);
    return streaming;
}
