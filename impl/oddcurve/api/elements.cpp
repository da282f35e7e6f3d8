#include "oddcurve/api/elements.hpp"

namespace oddcurve {

const char* backend_name() noexcept { return internal::active_backend().name; }

template <Group G>
Element<G> Element<G>::hash(const Message<G>& message) noexcept {
  Element result;
  detail::wiping_deep<G>(
      [&] { result.words_.value = detail::protocols<G>().hash_to_group(Access::view(message)); });
  return result;
}

ODDCURVE_INSTANTIATE(class, Element);

}  // namespace oddcurve
