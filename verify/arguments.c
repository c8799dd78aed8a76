/* The words of the command line. */
#include "command.h"

struct arguments arguments;

static const char help[] =
    "usage: gbcheck gb|syz|eliminate|nf|member|radical|lift|certify PROBLEM CERT [OPTION]...\n"
    "Checks that CERT proves the answer to PROBLEM. '-' is standard input or output.\n\n"
    "  --answer FILE   also prove that FILE holds the answer (certify: the claimed basis)\n"
    "  -o FILE         write the certified answer\n"
    "  --fast          test random combinations; a false proof passes with chance 2^-64\n"
    "  --dimension     print the dimension and the number of solutions on standard error\n"
    "  --db FILE       add the verdict to this SQLite log (default: $GBCERT_DB)\n"
    "  --threads N (default: all cores), --timeout SECONDS, --memory SIZE (such as 512M)\n"
    "  --order ORDER, --rank R, --module-order ORDER, --eliminate K: win over the file's\n"
    "  --help, --version\n\n"
    "Exit: 0 verified, 1 verified and an answer is no, 2 bad input, 3 rejected, 4 no verdict.\n\n"
    "Examples:\n  gbcheck gb system.ms system.cert --answer system.gb\n"
    "  zcat goals.cert.gz | gbcheck member goals.ms - --fast -o - --db checks.db\n";

enum { ANSWER = OPTIONS, OUTPUT, LOG, THREADS, TIMEOUT, MEMORY, FLAGS };
static const char *const flags[FLAGS] = {"--order",   "--rank",  "--module-order", "--eliminate",
                                         "--answer",  "-o",      "--db",           "--threads",
                                         "--timeout", "--memory"};
static const char *values[FLAGS];

/* A positive decimal, or 0 if none is given. A size may end in K, M or G, and in B or iB. */
static double amount(int flag)
{
    const char *value = values[flag], *units = flag == MEMORY ? "kmg" : "";
    if (!value)
        return 0;
    char *end;
    double number = strtod(value, &end);
    const char *unit = *end ? strchr(units, tolower((uint8_t)*end)) : NULL;
    const char *rest = unit ? end + 1 + !strcasecmp(end + 1, "ib") : end;
    rest += flag == MEMORY && !strcasecmp(rest, "b");
    bool plain = end == value + strspn(value, flag == THREADS ? DIGITS : DIGITS ".");
    if (!plain || *rest || number <= 0 || (flag == THREADS && number > 4096))
        refuse("'%s' is no valid value for %s; try --help", value, flags[flag]);
    return unit ? number * (1 << 10 * (unit - units + 1)) : number;
}

/* Returns the last word that belongs to the flag. */
static char **read_flag(char **word)
{
    bool version = !strcmp(*word, "--version");
    if (version || !strcmp(*word, "--help") || !strcmp(*word, "-h"))
        exit(dprintf(1, "%s", version ? "gbcheck " GBCERT_VERSION "\n" : help) < 0 ? UNKNOWN : 0);
    size_t length = strcspn(*word, "="), i = 0;
    while (strlen(flags[i]) != length || strncmp(*word, flags[i], length) != 0)
        if (++i == FLAGS)
            refuse("unknown option '%s'; try --help", *word);
    values[i] = (*word)[length] ? *word + length + 1 : *++word;
    if (!values[i] || !*values[i])
        refuse("%s needs a value", flags[i]);
    return word;
}

void arguments_read(int count, char **words)
{
    struct arguments *a = &arguments;
    values[LOG] = getenv("GBCERT_DB");
    int operands = 0, standard = 0; /* the operands move to the front of the words */
    bool more_flags = true;
    for (char **word = words + 1; word < words + count; word++)
        if (!more_flags || **word != '-' || !strcmp(*word, "-"))
            standard += !strcmp(words[operands++] = *word, "-");
        else if (!strcmp(*word, "--"))
            more_flags = false;
        else if (!strcmp(*word, "--fast"))
            a->fast = true;
        else if (!strcmp(*word, "--dimension"))
            a->dimension = true;
        else
            word = read_flag(word);
    if (operands != 3)
        refuse("usage: gbcheck TASK PROBLEM CERT [OPTION]...; try --help");
    while (strcmp(words[0], task_names[a->task]) != 0)
        if (!task_names[++a->task])
            refuse("unknown task '%s'; try --help", words[0]);
    a->flags = values;
    a->answer = values[ANSWER];
    a->output = values[OUTPUT];
    a->log = values[LOG] && *values[LOG] ? values[LOG] : NULL;
    a->problem = words[1];
    a->certificate = words[2];
    a->timeout = amount(TIMEOUT);
    a->memory = amount(MEMORY);
    omp_set_num_threads(values[THREADS] ? (int)amount(THREADS) : omp_get_max_threads());
    if (a->task == CERTIFY && !a->answer)
        refuse("certify needs the claimed basis: --answer FILE");
    if (standard + (a->answer && !strcmp(a->answer, "-")) > 1)
        refuse("only one file can be standard input");
}
