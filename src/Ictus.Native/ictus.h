/*
 * Ictus for C, and for any language that can call C. Research software, not a medical device.
 *
 * A job takes one request in JSON, with an array of samples, and gives an answer in JSON and named arrays:
 *
 *     ictus_job job = ictus_new();
 *     if (ictus_run(job, "{\"op\": \"decompose\", \"method\": \"vmd\", \"sfreq\": 256}", x, 1024) == ICTUS_OK) {
 *         int64_t count;
 *         const double *modes = ictus_array(job, "modes", &count);
 *     }
 *     ictus_free(job);
 *
 * Every function may be called from any thread. Text is UTF-8. Do not unload the library, and do not call it in a
 * process that was forked after the first call.
 *
 * REQUESTS
 *
 * Keys mean what the arguments of the Python package mean (docs/python.md). Null is the same as a key that is left out.
 * Every request may have "threads" and "seed". Samples are in C order with time last, and "shape" lists their
 * dimensions; without it they are one signal. "sfreq", "channels" and "units" (one, or one for each channel) describe
 * them. Samples with a unit are converted to microvolts.
 *
 *   "op"        Other keys                                     Answer; arrays
 *   catalogue                                                  version, methods, features, recipes, detectors
 *   decompose   method, options                                names; modes (signal, mode, sample), residue
 *   features    features, method, options, recipe              columns; values (epoch, column)
 *   detect      threshold, false_alarms, picks, preparation    events, channels, unreadable; times, scores
 *   score       reference, detections (paths), duration        event, sample
 *
 * The shape for "features" is (epoch, sample) or (epoch, channel, sample), and for "detect" (channel, sample).
 * Other requests, keys and arrays serve the Python package, and may change with it.
 *
 * Every answer has "warnings", and after a failure "error". Each has a "code" and a "message". Numbers that are not
 * defined are null in JSON, and NaN in arrays.
 */
#ifndef ICTUS_H
#define ICTUS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Names a job. It is never 0, and never used again, so a job that was freed is refused and harms nothing. */
typedef int64_t ictus_job;

enum ictus_status {
    ICTUS_OK = 0,
    ICTUS_INPUT_ERROR = 1,  /* The samples or a file cannot be used. */
    ICTUS_OPTION_ERROR = 2, /* The request is wrong, or the job has run or was freed. */
    ICTUS_STOPPED = 3,      /* The job was freed while it ran, or its reader failed. */
    ICTUS_NO_MEMORY = 4,
    ICTUS_FAILED = 5        /* A fault in Ictus. */
};

/*
 * Writes `count` samples from `first` on to `destination`, for each of `channels` in turn. Both count from 0.
 * It returns 0, or else stops the job. It is called during ictus_run, by one thread at a time.
 */
typedef int (*ictus_reader)(void *context, const int32_t *channels, int32_t channel_count, int64_t first, int64_t count,
                            double *destination);

/* Makes a job, or returns 0 if there is no memory. */
ictus_job ictus_new(void);

/* Has a "detect" job read its samples in blocks, in place of those given to ictus_run. */
void ictus_set_reader(ictus_job job, ictus_reader reader, void *context);

/* Does the work, once for each job, and returns an ictus_status. The samples are neither changed nor kept. */
int ictus_run(ictus_job job, const char *request, const double *samples, int64_t count);

/* The answer, which lasts until the job is freed. It is NULL unless the job has run. */
const char *ictus_answer(ictus_job job);

/* An array of the result, which lasts until the job is freed, and its length. They are NULL and 0 if there is none. */
const double *ictus_array(ictus_job job, const char *name, int64_t *count);

/* Frees a job with its answer and arrays. If it is running on another thread, it stops soon and is freed then. */
void ictus_free(ictus_job job);

#ifdef __cplusplus
}
#endif

#endif
