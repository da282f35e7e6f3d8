#include "conformance/commands/ct/source_places.hpp"

#include "conformance/core/base/error.hpp"
#include "conformance/core/base/text.hpp"

namespace oddcheck {
namespace {

/// Whether `whole` is `part`, or ends with the separator and `part`.
bool ends_with_part(std::string_view whole, std::string_view separator, const std::string& part) {
  return whole == part || whole.ends_with(std::string(separator) + part);
}

/// Without a template's arguments, an offset, or a suffix such as ".constprop.0".
std::string_view plain_name(std::string_view function) {
  return function.substr(0, function.find_first_of("<+."));
}

}  // namespace

PublicMark::PublicMark(std::string text) : text_(std::move(text)), name_(text_) {
  const std::size_t colon = text_.rfind(':');
  if (const auto line = colon == std::string::npos ? std::nullopt : parse_decimal(text_.substr(colon + 1))) {
    name_ = fs::path(text_.substr(0, colon)).lexically_normal().string();
    line_ = static_cast<unsigned>(*line);
    if (line_ == 0 || line_ != *line) {
      throw InputError("--public {}: there is no such line", shell_word(text_));
    }
  }
  if (name_.empty()) {
    throw InputError("--public takes a function, or FILE:LINE, and not {}", shell_word(text_));
  }
}

bool PublicMark::matches(const SourcePlace& place) const {
  if (line_ != 0) {
    return place.line == line_ && ends_with_part(place.file, "/", name_);
  }
  return place.function == name_ || ends_with_part(plain_name(place.function), "::", name_);
}

std::vector<SourcePlace> SourceFinder::frames_at(const CodeAddress& address) {
  constexpr std::uint64_t kFarthestNeighbour = 32;
  if (address.file.find('/') == std::string::npos) {
    return {{fmt::format("{:#x}", address.offset), "", 0}};
  }
  std::unique_ptr<DebugInfo>& file = files_[address.file];
  if (!file) {
    file = std::make_unique<DebugInfo>(address.file);
  }
  std::vector<SourcePlace> found = file->frames(address.offset);
  // Clang gives no line to an instruction that it has merged from several. The ones before it lead up to it.
  for (std::uint64_t back = 1; back <= kFarthestNeighbour && !found[0].file.empty() && found[0].line == 0;
       ++back) {
    if (const std::vector<SourcePlace> near = file->frames(address.offset - back);
        near[0].line != 0 && near[0].function == found[0].function) {
      found[0] = near[0];
    }
  }
  return found;
}

std::vector<SourcePlace> SourceFinder::frames(std::span<const CodeAddress> stack) {
  std::vector<SourcePlace> all;
  for (const CodeAddress& address : stack) {
    const std::vector<SourcePlace> some = frames_at(address);
    all.insert(all.end(), some.begin(), some.end());
  }
  return all.empty() ? std::vector<SourcePlace>{{"an unknown function", "", 0}} : all;
}

std::set<std::string> SourceFinder::complaints() const {
  std::set<std::string> all;
  for (const auto& [path, file] : files_) {
    if (file && file->complaint()) {
      all.insert(*file->complaint());
    }
  }
  return all;
}

const SourcePlace& own_place(const std::vector<SourcePlace>& frames) {
  const auto own = std::find_if(frames.begin(), frames.end(), [](const SourcePlace& frame) {
    return !is_system_source(frame.file) && !frame.function.starts_with("__");
  });
  return own != frames.end() ? *own : frames.front();
}

}  // namespace oddcheck
