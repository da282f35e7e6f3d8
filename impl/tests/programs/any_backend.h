/* For programs that run oddcurve on each backend. any_backend.cpp takes the place of the library's
 * environment. */
#ifndef ODDCURVE_TESTS_ANY_BACKEND_H
#define ODDCURVE_TESTS_ANY_BACKEND_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Switches to the next backend that this processor runs, and prints those that it skips. False after the
 * last. */
bool use_next_backend(void);

#ifdef __cplusplus
}
#endif

#endif
