// Functions of the C library that the watcher defines anew. The dynamic linker binds the plugin and its
// libraries to these.
//
// Most of them keep the walks alike. The trace puts each difference between two walks down to the secrets, so
// nothing else may differ. Each walk is a process of its own, and starts from the same memory, and these
// functions answer from that memory alone. The others show a secret argument that a method would overlook.
#include <sys/random.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <ctime>

namespace {

constexpr long kMillion = 1000000;

/// Starts at the true time, and goes on by a microsecond at each reading.
timeval read_clock() {
  static std::atomic<long> microseconds = [] {
    timeval now{};
    syscall(SYS_gettimeofday, &now, nullptr);
    return now.tv_sec * kMillion + now.tv_usec;
  }();
  const long now = ++microseconds;
  return {now / kMillion, now % kMillion};
}

/// The top bytes of Knuth's linear congruential generator.
void fill_with_steady_bytes(void* bytes, std::size_t size) {
  static std::uint64_t state = 0;
  for (std::size_t i = 0; i < size; ++i) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    static_cast<std::uint8_t*>(bytes)[i] = static_cast<std::uint8_t>(state >> 56);
  }
}

/// The C library's own memcmp compares 32 bytes at once, and so looks the same for nearly any two secrets.
/// Here the flags of the first byte show them to the trace.
[[gnu::always_inline]] inline int compare_bytes(const void* first, const void* second, std::size_t size) {
  const auto* left = static_cast<const volatile std::uint8_t*>(first);
  const auto* right = static_cast<const volatile std::uint8_t*>(second);
  for (std::size_t i = 0; i < size; ++i) {
    if (const int difference = left[i] - right[i]; difference != 0) {
      return difference;
    }
  }
  return 0;
}

/// Valgrind has an allocator of its own, which lets a size pass that is only partly secret. The size decides
/// the block's address, so here it decides an address in plain view.
[[gnu::always_inline]] inline std::size_t shown_as_address(std::size_t size) {
  static std::array<volatile std::uint8_t, 256> table;
  std::size_t folded = size;
  for (const unsigned shift : {32U, 16U, 8U}) {
    folded ^= folded >> shift;
  }
  table[folded % table.size()] = 0;
  return size;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" {

pid_t getpid() noexcept {
  static const auto watcher = static_cast<pid_t>(syscall(SYS_getpid));
  return watcher;
}

int gettimeofday(timeval* now, void* /*zone*/) noexcept {
  *now = read_clock();
  return 0;
}

int clock_gettime(clockid_t /*clock*/, timespec* now) noexcept {
  const timeval read = read_clock();
  *now = {read.tv_sec, 1000 * read.tv_usec};
  return 0;
}

time_t time(time_t* copy) noexcept {
  const time_t now = read_clock().tv_sec;
  return copy != nullptr ? *copy = now : now;
}

ssize_t getrandom(void* bytes, std::size_t size, unsigned /*flags*/) {
  fill_with_steady_bytes(bytes, size);
  return static_cast<ssize_t>(size);
}

int getentropy(void* bytes, std::size_t size) {
  fill_with_steady_bytes(bytes, size);
  return 0;
}

int memcmp(const void* first, const void* second, std::size_t size) noexcept {
  return compare_bytes(first, second, size);
}

int bcmp(const void* first, const void* second, std::size_t size) noexcept {
  return compare_bytes(first, second, size);
}

// The GNU C library's own allocator.
void* __libc_malloc(std::size_t size) noexcept;
void* __libc_calloc(std::size_t count, std::size_t size) noexcept;
void* __libc_realloc(void* block, std::size_t size) noexcept;

void* malloc(std::size_t size) noexcept { return __libc_malloc(shown_as_address(size)); }

void* calloc(std::size_t count, std::size_t size) noexcept {
  return __libc_calloc(shown_as_address(count), shown_as_address(size));
}

void* realloc(void* block, std::size_t size) noexcept {
  return __libc_realloc(block, shown_as_address(size));
}

}  // extern "C"
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
