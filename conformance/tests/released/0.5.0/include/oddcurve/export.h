#ifndef ODDCURVE_EXPORT_H
#define ODDCURVE_EXPORT_H

/* The library is compiled with hidden visibility, and this marks its interface. */
#define ODDCURVE_API __attribute__((visibility("default")))

#endif
