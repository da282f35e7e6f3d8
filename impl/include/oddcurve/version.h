/* The version of oddcurve, for C and C++. The build takes it from here. */
#ifndef ODDCURVE_VERSION_H
#define ODDCURVE_VERSION_H

#include "oddcurve/export.h"

#define ODDCURVE_VERSION_MAJOR 0
#define ODDCURVE_VERSION_MINOR 4
#define ODDCURVE_VERSION_PATCH 0

/* The three numbers as a string, with dots between them. */
#define ODDCURVE_VERSION                       \
  ODDCURVE_DETAIL_TEXT(ODDCURVE_VERSION_MAJOR) \
  "." ODDCURVE_DETAIL_TEXT(ODDCURVE_VERSION_MINOR) "." ODDCURVE_DETAIL_TEXT(ODDCURVE_VERSION_PATCH)
#define ODDCURVE_DETAIL_TEXT(number) ODDCURVE_DETAIL_QUOTE(number)
#define ODDCURVE_DETAIL_QUOTE(number) #number

#ifdef __cplusplus
extern "C" {
#endif

/* The ODDCURVE_VERSION of the library that the program runs with. A shared one may be later than the headers.
 */
ODDCURVE_API const char* oddcurve_version(void);

#ifdef __cplusplus
}
#endif

#endif
