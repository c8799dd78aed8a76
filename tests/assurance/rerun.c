/* Linked around a mutant with --wrap. Starting a process costs far more than a small check, so
 * without arguments this runs one check for each line of standard input: a limit on processor
 * seconds and the arguments, between tabs. A line with the exit status follows each output.
 *
 * Before each check the program's static data is put back as it was at the start. The heap is
 * never freed, and no watching thread is started. */
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum { MOST_WORDS = 32, MOST_FILES = 8 };

extern char __data_start[], _end[];
int __real_main(int count, char **words), __wrap_main(int count, char **words);
_Noreturn void __real_exit(int status), __wrap_exit(int status);
int __wrap_pthread_create(void), __wrap_atexit(void);

static jmp_buf *after_check;
static int exit_status;

void __wrap_exit(int status)
{
    if (!after_check)
        __real_exit(status);
    exit_status = status;
    longjmp(*after_check, 1);
}

int __wrap_pthread_create(void)
{
    return 0;
}

int __wrap_atexit(void)
{
    return 0;
}

static void check(char *line)
{
    static char *words[MOST_WORDS + 1];
    static int count;
    for (char *word = strtok(line, "\t\n"); word && count < MOST_WORDS; word = strtok(NULL, "\t\n"))
        words[count++] = word;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = atol(words[0])}, NULL);
    jmp_buf here;
    after_check = &here;
    if (!setjmp(here))
        __real_main(count, words);
    for (int file = STDERR_FILENO + 1; file < MOST_FILES; file++)
        close(file);
    dprintf(STDOUT_FILENO, "\nstatus: %d\n", exit_status);
}

int __wrap_main(int count, char **words)
{
    setrlimit(RLIMIT_AS, &(struct rlimit){2ul << 30, 2ul << 30});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (count > 1)
        return __real_main(count, words);
    size_t size = (size_t)(_end - __data_start);
    char *start = malloc(size), line[1 << 14];
    if (!start)
        return EXIT_FAILURE;
    memcpy(start, __data_start, size);
    while (fgets(line, sizeof line, stdin)) {
        memcpy(__data_start, start, size);
        check(line);
    }
    _exit(EXIT_SUCCESS);
}
