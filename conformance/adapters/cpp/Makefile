# Your library: its sources or archives, and what else it needs in CPPFLAGS and LDLIBS.
LIBRARY =
CXXFLAGS ?= -std=c++20 -O2 -g -Wall -Wextra
ODDCHECK ?= oddcheck
NAME = adapter

.PHONY: all program plugin instrumented
all: program plugin

program: serve.o
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) serve.o adapter.cpp $(LIBRARY) $(LDLIBS) -o $(NAME)

plugin:
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) -shared -fPIC adapter.cpp $(LIBRARY) $(LDLIBS) -o $(NAME).so

# With these builds, a finding names its suspects. An archive in LIBRARY must be built by "oddcheck cc" too.
instrumented:
	$(MAKE) CXX="$(ODDCHECK) cc -- $(CXX)" NAME=adapter-instrumented
