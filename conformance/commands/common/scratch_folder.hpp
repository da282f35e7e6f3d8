#pragma once

#include "conformance/core/base/descriptor.hpp"
#include "conformance/core/base/error.hpp"
#include "conformance/core/base/files.hpp"

namespace oddcheck {

/// A new temporary folder, which goes with this object.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::string name = (fs::temp_directory_path() / "oddcheck-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) {
      throw InputError("cannot make a folder in {}: {}", fs::temp_directory_path().string(),
                       last_system_error());
    }
    path_ = name;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

}  // namespace oddcheck
