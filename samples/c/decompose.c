/* Splits two tones with VMD. docs/python.md says how to compile it. */
#include <math.h>
#include <stdio.h>
#include "ictus.h"

int main(void) {
    enum { SAMPLES = 1024, RATE_HZ = 256 };
    const double turn = 2 * acos(-1);
    double x[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        x[i] = 3 * cos(turn * 5 * i / RATE_HZ) + cos(turn * 40 * i / RATE_HZ);
    }

    ictus_job job = ictus_new();
    const char *request = "{\"op\": \"decompose\", \"method\": \"vmd\", \"options\": {\"modes\": 2}, \"sfreq\": 256}";
    if (ictus_run(job, request, x, SAMPLES) != ICTUS_OK) {
        fprintf(stderr, "%s\n", ictus_answer(job));
        ictus_free(job);
        return 1;
    }

    /* Both tones peak at the middle sample. */
    int64_t count;
    const double *modes = ictus_array(job, "modes", &count);
    for (int k = 0; k < count / SAMPLES; k++) {
        printf("mode %d has the amplitude %.2f\n", k + 1, modes[k * SAMPLES + SAMPLES / 2]);
    }
    ictus_free(job);
    return 0;
}
