// A right plugin over oddcurve's C++ interface. `ct` has to pass it with no mark of its own.
#include <oddcheck/plugin.h>

#include <algorithm>
#include <oddcurve/oddcurve.hpp>

namespace {

int answer(void* /*state*/, const oddcheck_request* request, oddcheck_reply* reply) {
  if (request->op == ODDCHECK_GROUP) {
    return std::string_view(request->word) == "jq255e" ? ODDCHECK_OK : ODDCHECK_UNSUPPORTED;
  }
  if (request->op != ODDCHECK_ECDH) {
    return ODDCHECK_UNSUPPORTED;
  }
  const auto key = oddcurve::jq255e::PrivateKey::decode({request->bytes[0].data, request->bytes[0].size});
  if (!key) {
    return ODDCHECK_REJECT;
  }
  oddcurve::Bytes32 peer{};
  std::copy_n(request->bytes[1].data, peer.size(), peer.begin());
  const oddcurve::Exchange exchange = key->exchange(peer);
  std::ranges::copy(exchange.secret_or_fallback(), oddcheck_add_value(reply, sizeof(oddcurve::Bytes32)));
  return exchange.secret() != nullptr ? ODDCHECK_OK : ODDCHECK_REJECT;
}

}  // namespace

const oddcheck_plugin* oddcheck_plugin_entry() {
  static const oddcheck_plugin plugin{ODDCHECK_PLUGIN_VERSION, "cpp", 0, answer};
  return &plugin;
}
