/* Loaded into the checker with LD_PRELOAD, to make the system fail or be predictable.
 *
 *   SHIM_ALLOCATION=N   the Nth allocation fails, and standard error says so
 *   SHIM_ENTROPY=FILE   random bytes come from this file, and fail where it ends
 *   SHIM_THREADS=N      only N threads can be started
 *   SHIM_RENAME=1       no file can be renamed
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static long setting(const char *name)
{
    const char *value = getenv(name);
    return value ? atol(value) : -1;
}

static _Atomic bool exiting;

/* A coverage build allocates after the verdict, in code that is not the checker's. */
void exit(int status)
{
    exiting = true;
    void (*real)(int);
    void *found = dlsym(RTLD_NEXT, "exit");
    memcpy(&real, &found, sizeof real);
    real(status);
    abort();
}

static bool allocation_fails(void)
{
    static _Atomic long count;
    static const char note[] = "shim: an allocation fails\n";
    if (exiting || ++count != setting("SHIM_ALLOCATION"))
        return false;
    errno = ENOMEM;
    return write(STDERR_FILENO, note, strlen(note)) > 0;
}

void *malloc(size_t size)
{
    return allocation_fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    return allocation_fails() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
    return allocation_fails() ? NULL : __libc_realloc(block, size);
}

int getentropy(void *bytes, size_t count)
{
    static int file;
    const char *path = getenv("SHIM_ENTROPY");
    if (!file)
        file = open(path ? path : "/dev/urandom", O_RDONLY);
    return read(file, bytes, count) == (ssize_t)count ? 0 : -1;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument)
{
    static long started;
    if (started == setting("SHIM_THREADS"))
        return EAGAIN;
    started++;
    __typeof__(pthread_create) *real;
    void *found = dlsym(RTLD_NEXT, "pthread_create");
    memcpy(&real, &found, sizeof real);
    return real(thread, attributes, run, argument);
}

int rename(const char *from, const char *to)
{
    errno = EIO;
    return setting("SHIM_RENAME") > 0 ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}
