# Your library: its sources or archives, and what else it needs in CPPFLAGS and LDLIBS.
LIBRARY =
CXXFLAGS ?= -std=c++20 -O2 -g -Wall -Wextra

.PHONY: all
all: serve.o
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) serve.o adapter.cpp $(LIBRARY) $(LDLIBS) -o adapter
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) -shared -fPIC adapter.cpp $(LIBRARY) $(LDLIBS) -o adapter.so
