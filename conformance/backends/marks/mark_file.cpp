#include "conformance/backends/marks/mark_file.hpp"

#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <fstream>

#include "conformance/backends/marks/layout.hpp"
#include "conformance/core/base/error.hpp"

namespace oddcheck {
namespace {

/// The file whose mapping starts at this address of a process. Empty if the process has ended.
std::string file_mapped_at(std::uint64_t process, std::uint64_t address) {
  std::ifstream maps(fmt::format("/proc/{}/maps", process));
  const std::string start = fmt::format("{:08x}-", address);
  for (std::string line; std::getline(maps, line);) {
    if (line.starts_with(start) && line.find('/') != std::string::npos) {
      return line.substr(line.find('/'));
    }
  }
  return {};
}

bool is_whole(const BlockHeader& header, std::size_t bytes_left) {
  return header.block_size >= kMarkPageSize && header.block_size % kMarkPageSize == 0 &&
         header.block_size <= bytes_left && header.mark_count <= header.block_size - sizeof header;
}

}  // namespace

MarkFile::MarkFile() : file_(memfd_create("oddcheck-marks", MFD_CLOEXEC)) {
  if (!file_.is_open()) {
    throw InputError("cannot make a file in memory: {}; try fewer --jobs", last_system_error());
  }
}

MarkFile::~MarkFile() {
  for (const Block& block : blocks_) {
    munmap(block.pages.data(), block.pages.size());
  }
}

std::string MarkFile::path() const { return fmt::format("/proc/{}/fd/{}", getpid(), file_.get()); }

void MarkFile::find_new_objects() {
  struct stat status {};
  const std::size_t size = fstat(file_.get(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
  while (bytes_read_ < size) {
    const auto offset = static_cast<off_t>(bytes_read_);
    BlockHeader header{};
    if (pread(file_.get(), &header, sizeof header, offset) != sizeof header ||
        !is_whole(header, size - bytes_read_)) {
      return;
    }
    bytes_read_ += header.block_size;
    const std::string file = file_mapped_at(header.process, header.image);
    void* start = file.empty() ? MAP_FAILED
                               : mmap(nullptr, header.block_size, PROT_READ | PROT_WRITE, MAP_SHARED,
                                      file_.get(), offset);
    if (start != MAP_FAILED) {
      const std::span pages(static_cast<std::uint8_t*>(start), header.block_size);
      const std::span after_marks = pages.subspan(sizeof header + header.mark_count);
      blocks_.push_back({{file, header.distance},
                         pages,
                         pages.subspan(sizeof header, header.mark_count),
                         after_marks.first(after_marks.size() >= header.mark_count ? header.mark_count : 0)});
    }
  }
}

Marks MarkFile::take() {
  find_new_objects();
  Marks marks;
  for (const Block& block : blocks_) {
    Bytes bytes(block.marks.begin(), block.marks.end());
    std::fill(block.marks.begin(), block.marks.end(), 0);
    // Several processes may have loaded the same object.
    if (!marks.try_emplace(block.object, bytes).second) {
      add_marks(marks, {{block.object, bytes}});
    }
  }
  return marks;
}

Marks MarkFile::swap_gaps(const Marks& limits) {
  Marks gaps;
  for (const Block& block : blocks_) {
    add_gaps(gaps, {{block.object, Bytes(block.gaps.begin(), block.gaps.end())}});
    if (const auto own = limits.find(block.object); own != limits.end()) {
      std::copy_n(own->second.begin(), std::min(own->second.size(), block.gaps.size()), block.gaps.begin());
    }
  }
  return gaps;
}

}  // namespace oddcheck
