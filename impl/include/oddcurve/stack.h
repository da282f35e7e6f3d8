/* The stack that a call of oddcurve needs, in C and in C++, whatever the length of a message or a batch.
 *
 * Allow this much below your own frames, and more if signals are delivered on the same stack. A call touches
 * the stack that it needs from the top down, before it computes. So if there is too little, the call faults
 * in the guard page, which must have 4 KiB or more, and writes nothing beyond it. */
#ifndef ODDCURVE_STACK_H
#define ODDCURVE_STACK_H

/* For do255e, do255s, jq255e and jq255s. */
#define ODDCURVE_STACK_BYTES 65536
#define ODDCURVE_ECGFP5_STACK_BYTES 81920
/* For every group, in a build with ODDCURVE_SMALL_TABLES for a processor of 32 bits. */
#define ODDCURVE_SMALL_STACK_BYTES 8000

#endif
