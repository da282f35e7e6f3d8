#include "conformance/commands/ct/instrumented.hpp"

#include <link.h>

#include <cstring>

#include "conformance/backends/marks/layout.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/text.hpp"
#include "conformance/core/symbols/debug_info.hpp"

namespace oddcheck {

void refuse_if_instrumented(const std::string& file) {
  // Each instrumented object holds this name, and stripping does not remove it.
  const std::string_view sign = kMarkFileVariable;
  const DebugInfo contents(file);
  for (const DebugInfo::Segment& segment : contents.segments()) {
    if (memmem(segment.bytes.data(), segment.bytes.size(), sign.data(), sign.size()) != nullptr) {
      throw InputError(
          "{} was built by 'oddcheck cc', whose marks depend on secrets; give ct the build that you ship",
          shell_word(file));
    }
  }
}

void refuse_instrumented_libraries() {
  std::vector<std::string> files;
  dl_iterate_phdr(
      [](dl_phdr_info* loaded, std::size_t /*size*/, void* list) {
        static_cast<std::vector<std::string>*>(list)->emplace_back(loaded->dlpi_name);
        return 0;
      },
      &files);
  for (const std::string& file : files) {
    if (file.find('/') != std::string::npos) {  // the program and the kernel's own library have no path
      refuse_if_instrumented(file);
    }
  }
}

}  // namespace oddcheck
