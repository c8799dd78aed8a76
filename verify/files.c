/* The user's files. An input is never overwritten, and an answer appears whole or not at all. */
#include "command.h"

struct output output;

int input_open(const char *path)
{
    int file = strcmp(path, "-") ? open(path, O_RDONLY) : STDIN_FILENO;
    struct stat status;
    if (file < 0 || fstat(file, &status) || S_ISDIR(status.st_mode))
        refuse("%s: %s", path, file < 0 ? strerror(errno) : "not a file");
    return file;
}

string input_read(int file, const char *path)
{
    string bytes = {0};
    for (ssize_t count = 1; count; bytes.count += (size_t)count) {
        RESERVE(bytes, 65536);
        check_io((count = read(file, bytes.at + bytes.count, 65536)) >= 0, path);
    }
    return bytes;
}

/* Whether the file is the one at the path, or for "-", the one that the stream has open. */
static bool is_same(const struct stat *file, const char *path, int stream)
{
    struct stat other;
    bool exists = !(strcmp(path, "-") ? stat(path, &other) : fstat(stream, &other));
    return exists && file->st_dev == other.st_dev && file->st_ino == other.st_ino;
}

void require_distinct(const char *written, const char *other)
{
    struct stat file;
    if (written && other && !stat(written, &file) && S_ISREG(file.st_mode))
        if (is_same(&file, other, STDIN_FILENO))
            refuse("%s is also used as %s, and would be overwritten", written, other);
}

/* Beside the target, which is found by following links, also to a file that does not exist yet. */
static void open_temporary(const char *path, mode_t mode)
{
    char link[4096];
    string *target = &output.target;
    string_print(target, "%s", path);
    for (ssize_t length; (length = readlink(target->at, link, sizeof link)) > 0;) {
        target->count = *link == '/' ? 0 : (size_t)(basename(target->at) - target->at);
        string_add(target, link, (size_t)length);
    }
    int folder = (int)(basename(target->at) - target->at);
    pthread_mutex_lock(&verdict_lock);
    string_print(&output.temporary, "%.*s.gbcheck-%08x", folder, target->at, random_word(LARGEST));
    output.file = open(output.temporary.at, O_WRONLY | O_CREAT | O_EXCL, mode);
    pthread_mutex_unlock(&verdict_lock);
}

void output_open(const char *path)
{
    struct stat old;
    bool exists = !stat(path, &old), missing = !exists && errno == ENOENT;
    output.standard = !strcmp(path, "-") || (exists && is_same(&old, "-", STDOUT_FILENO));
    if (output.standard || (exists && is_same(&old, "-", STDERR_FILENO)))
        output.file = dup(output.standard ? STDOUT_FILENO : STDERR_FILENO);
    else if (missing || (exists && S_ISREG(old.st_mode)))
        open_temporary(path, exists ? old.st_mode & 0777 : 0666);
    else
        output.file = open(path, O_WRONLY);
    check_io(output.file >= 0, path);
}

void output_write(const string *text)
{
    for (ssize_t done = 0, count; done < (ssize_t)text->count && !output.abandoned; done += count) {
        count = write(output.file, text->at + done, text->count - (size_t)done);
        check_io(count >= 0, arguments.output);
    }
}
