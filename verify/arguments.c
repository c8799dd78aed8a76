/* The words of the command line. */
#include "command.h"

#include <getopt.h>
#include <omp.h>

static const char help[] =
    "usage: gbcheck TASK PROBLEM CERT [OPTION]...\n"
    "Checks that CERT proves the answer to PROBLEM. '-' is standard input or output.\n"
    "TASK is gb, syz, eliminate, nf, member, radical, lift or certify.\n\n"
    "  --answer FILE      also prove that FILE holds the answer (certify: the claimed basis)\n"
    "  -o FILE            write the certified answer\n"
    "  --fast             test random combinations; a false proof passes with chance 2^-64\n"
    "  --dimension        print the dimension and the number of solutions on standard error\n"
    "  --db FILE          add the verdict to this SQLite log (default: $GBCERT_DB)\n"
    "  --threads N        default: all cores\n"
    "  --timeout SECONDS, --memory SIZE    give up past these, such as 2.5 and 512M\n"
    "  --order ORDER, --rank R, --module-order ORDER, --eliminate K\n"
    "                     the problem file's options; a flag wins\n"
    "  --help, --version\n\n"
    "Exit: 0 verified, 1 verified and an answer is no, 2 bad usage or input, 3 rejected,\n"
    "4 no verdict.\n\n"
    "Examples:\n"
    "  gbcheck gb system.ms system.cert --answer system.gb\n"
    "  gbcheck member goals.ms goals.cert --fast -o - --db checks.db\n"
    "  zcat system.cert.gz | gbcheck certify system.ms - --answer claimed.ms\n";

static const struct option flags[] = {{"order", 1, NULL, 256 + ORDER},
                                      {"module-order", 1, NULL, 256 + MODULE_ORDER},
                                      {"rank", 1, NULL, 256 + RANK},
                                      {"eliminate", 1, NULL, 256 + ELIMINATE},
                                      {"answer", 1, NULL, 'a'},
                                      {"output", 1, NULL, 'o'},
                                      {"db", 1, NULL, 'l'},
                                      {"fast", 0, NULL, 'f'},
                                      {"dimension", 0, NULL, 'd'},
                                      {"threads", 1, NULL, 'j'},
                                      {"timeout", 1, NULL, 't'},
                                      {"memory", 1, NULL, 'm'},
                                      {"help", 0, NULL, 'h'},
                                      {"version", 0, NULL, 'v'},
                                      {NULL, 0, NULL, 0}};

/* A positive decimal. A size may end in K, M or G, and in B or iB. */
static double read_amount(const char *flag, const char *value, bool size)
{
    char *end;
    double amount = strtod(value, &end);
    const char *units = "kmg", *unit = size && *end ? strchr(units, tolower((uint8_t)*end)) : NULL;
    const char *rest = unit ? end + 1 + !strcasecmp(end + 1, "ib") : end;
    if (end != value + strspn(value, DIGITS ".") || amount <= 0 ||
        (*rest && (!size || strcasecmp(rest, "b"))))
        refuse("%s needs a positive %s, not '%s'", flag, size ? "size such as 512M" : "number",
               value);
    return unit ? amount * (1 << 10 * (unit - units + 1)) : amount;
}

static void set_threads(const char *value)
{
    double threads = read_amount("--threads", value, false);
    if (threads > 4096 || strchr(value, '.'))
        refuse("--threads needs a whole number from 1 to 4096, not '%s'", value);
    omp_set_num_threads((int)threads);
}

static void read_flag(struct arguments *a, int flag, const char *word)
{
    if (flag == 'h' || flag == 'v')
        exit(fputs(flag == 'h' ? help : "gbcheck " GBCERT_VERSION "\n", stdout) < 0 ||
                     fflush(stdout)
                 ? UNKNOWN
                 : 0);
    if (flag == '?' || flag == ':')
        refuse("%s '%s'; try --help", flag == '?' ? "unknown option" : "no value for", word);
    if (flag >= 256)
        a->flags[flag - 256] = optarg;
    if (flag == 'j')
        set_threads(optarg);
    a->answer = flag == 'a' ? optarg : a->answer;
    a->output = flag == 'o' ? optarg : a->output;
    a->log = flag == 'l' ? optarg : a->log;
    a->timeout = flag == 't' ? read_amount("--timeout", optarg, false) : a->timeout;
    a->memory = flag == 'm' ? read_amount("--memory", optarg, true) : a->memory;
    a->fast |= flag == 'f';
    a->dimension |= flag == 'd';
}

void arguments_read(struct arguments *a, int count, char **words)
{
    const char *log = getenv("GBCERT_DB");
    *a = (struct arguments){.log = log && *log ? log : NULL};
    for (int flag; (flag = getopt_long(count, words, ":ho:", flags, NULL)) != -1;)
        read_flag(a, flag, words[optind - 1]);
    if (count - optind != 3)
        refuse("usage: gbcheck TASK PROBLEM CERT [OPTION]...; try --help");
    while (strcmp(words[optind], task_names[a->task]))
        if (!task_names[++a->task])
            refuse("unknown task '%s'; try --help", words[optind]);
    a->problem = words[optind + 1];
    a->certificate = words[optind + 2];
    if (a->task == CERTIFY && !a->answer)
        refuse("certify needs the claimed basis: --answer FILE");
    if (!strcmp(a->problem, "-") + !strcmp(a->certificate, "-") +
            (a->answer && !strcmp(a->answer, "-")) >
        1)
        refuse("only one file can be standard input");
}
