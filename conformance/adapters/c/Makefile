# Your library: its sources or archives, and what else it needs in CPPFLAGS and LDLIBS.
LIBRARY =
CFLAGS ?= -O2 -g -Wall -Wextra

.PHONY: all
all:
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) serve.c adapter.c $(LIBRARY) $(LDLIBS) -o adapter
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC adapter.c $(LIBRARY) $(LDLIBS) -o adapter.so
