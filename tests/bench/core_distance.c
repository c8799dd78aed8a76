/* Prints the nanoseconds in which a write by one thread reaches another. Cores that share their
 * last cache take several times less than others, and a host may move a guest's cores at any time.
 */
#include <omp.h>
#include <stdatomic.h>
#include <stdio.h>

enum { WARM_UP = 1000, PASSES = 20000 };

static atomic_int ball;

static void play_until(int end, int player)
{
    for (int seen = ball; seen < end; seen = ball)
        if (seen % 2 == player)
            ball = seen + 1;
}

int main(void)
{
    double seconds = 0;
#pragma omp parallel num_threads(2)
    if (omp_get_num_threads() == 2 && omp_get_num_procs() >= 2) {
        play_until(WARM_UP, omp_get_thread_num());
        double start = omp_get_wtime();
        play_until(WARM_UP + PASSES, omp_get_thread_num());
        if (omp_get_thread_num() == 0)
            seconds = omp_get_wtime() - start;
    }
    printf("%.0f\n", 1e9 * seconds / PASSES);
    return 0;
}
