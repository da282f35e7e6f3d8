# Your library: its sources or archives, and what else it needs in CPPFLAGS and LDLIBS.
LIBRARY =
CFLAGS ?= -O2 -g -Wall -Wextra
ODDCHECK ?= oddcheck
NAME = adapter

.PHONY: all program plugin instrumented
all: program plugin

program:
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) serve.c adapter.c $(LIBRARY) $(LDLIBS) -o $(NAME)

plugin:
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC adapter.c $(LIBRARY) $(LDLIBS) -o $(NAME).so

# With these builds, a finding names its suspects. An archive in LIBRARY must be built by "oddcheck cc" too.
instrumented:
	$(MAKE) CC="$(ODDCHECK) cc -- $(CC)" NAME=adapter-instrumented
