/* Added to the linker's own script, for the board that QEMU calls mps2-an386. A Cortex-M starts by reading its stack
 * pointer and its first address from these two words. The stack starts at the end of the board's second memory. */
SECTIONS { .vectors 0 : { LONG(0x20400000) LONG(_start | 1) } } INSERT BEFORE .init;
