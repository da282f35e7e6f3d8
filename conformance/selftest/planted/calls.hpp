// The arguments and replies of the plugin interface.
#pragma once

#include "conformance/selftest/planted/natural.hpp"
#include "oddcheck/plugin.h"

namespace oddcheck::planted {

constexpr std::size_t kRegisterCount = 16;

inline ByteView argument(const oddcheck_request& request, unsigned i) {
  return {request.bytes[i].data, request.bytes[i].size};
}

inline int reply_with_bytes(oddcheck_reply& reply, ByteView bytes) {
  std::copy(bytes.begin(), bytes.end(), oddcheck_add_value(&reply, bytes.size()));
  return ODDCHECK_OK;
}

inline int reply_with_truth(oddcheck_reply& reply, bool truth) {
  reply.number = truth ? 1 : 0;
  return ODDCHECK_OK;
}

}  // namespace oddcheck::planted
