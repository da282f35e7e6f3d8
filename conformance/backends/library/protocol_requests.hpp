// The requests on the keys, signatures and hashes of one group, through oddcurve's public interface.
#pragma once

#include <deque>

#include "conformance/backends/formulas/fixed_bytes.hpp"
#include "conformance/backends/library/library.hpp"
#include "conformance/backends/library/prepared_cache.hpp"
#include "oddcurve/api/access.hpp"

namespace oddcheck::builtin {

/// Takes the result of a batch function.
inline void require_accepted(bool accepted) {
  if (!accepted) {
    throw std::logic_error("oddcurve refused a batch whose lengths agree");
  }
}

template <oddcurve::Group G, bool = oddcurve::detail::signature_size(G) != 0>
class ProtocolRequests {
 public:
  Reply answer(const Request& request) {
    if (request.op == Op::kPubkey) {
      return reply_of(PrivateKey::decode(request.bytes[0]));
    }
    if (request.op == Op::kVerify) {
      const std::optional key = PublicKey::decode(request.bytes[0]);
      const std::optional signature = Signature::decode(request.bytes[1]);
      return Reply::ok_if(key && signature && key->verify_vartime(message(request), *signature));
    }
    const PrivateKey* key = private_key(request, 0);
    return key == nullptr ? Reply::reject()
           : request.op == Op::kEcdh
               ? reply_of(key->exchange(as_array(request.bytes[1])))
               : Reply::ok(as_vector(key->sign(message(request), request.bytes[1]).bytes));
  }

  /// As Machine::answer_together.
  std::optional<std::vector<Reply>> answer_together(Op op, std::span<const Request> requests) {
    switch (op) {
      case Op::kPubkey: return public_keys_together(requests);
      case Op::kSign: return sign_together(requests);
      case Op::kVerify: return verify_together(requests);
      case Op::kEcdh: return exchange_together(requests);
      default: return std::nullopt;
    }
  }

  /// Answers `hash` and `map`.
  static Reply into_group(oddcurve::Element<G>& destination, const Request& request) {
    if (request.op == Op::kHash) {
      destination = oddcurve::Element<G>::hash(message(request));
    } else {
      destination = mapped({&request, 1}).front();
    }
    return Reply::ok();
  }

  static std::optional<std::vector<oddcurve::Element<G>>> into_group_together(
      Op op, std::span<const Request> requests) {
    if (op == Op::kMap) {
      return mapped(requests);
    }
    std::vector<Message> messages(requests.size());
    std::transform(requests.begin(), requests.end(), messages.begin(), message);
    std::vector<oddcurve::Element<G>> elements(requests.size());
    require_accepted(oddcurve::Element<G>::hash_batch(messages, elements));
    return elements;
  }

  /// As Machine::answer_prepared. A key that does not decode cannot be prepared.
  std::optional<Reply> answer_prepared(const Request& request) {
    if (request.op != Op::kVerify && request.op != Op::kEcdh) {
      return std::nullopt;
    }
    const Bytes& encoded = request.bytes[request.op == Op::kVerify ? 0 : 1];
    const oddcurve::PreparedKey<G>* peer =
        prepared_.find(encoded, [&] { return PublicKey::decode(encoded); });
    if (peer == nullptr) {
      return std::nullopt;
    }
    if (request.op == Op::kVerify) {
      const std::optional signature = Signature::decode(request.bytes[1]);
      return Reply::ok_if(signature && peer->verify_vartime(message(request), *signature));
    }
    const PrivateKey* key = private_key(request, 0);
    return key == nullptr ? Reply::reject() : reply_of(key->exchange(*peer));
  }

 private:
  using Message = oddcurve::Message<G>;
  using Signature = oddcurve::Signature<G>;
  using PrivateKey = oddcurve::PrivateKey<G>;
  using PublicKey = oddcurve::PublicKey<G>;

  static Message message(const Request& request) {
    const Bytes& data = request.bytes.back();
    return request.word == kRaw ? Message::raw(data) : Message::digest(request.hash_name(), data).value();
  }

  /// The interface has the map only behind a hash.
  static std::vector<oddcurve::Element<G>> mapped(std::span<const Request> requests) {
    std::vector<oddcurve::Bytes32> values;
    values.reserve(requests.size());
    for (const Request& request : requests) {
      values.push_back(as_array(request.bytes[0]));
    }
    std::vector<oddcurve::Element<G>> elements(requests.size());
    oddcurve::detail::kArithmetic<G>.ops().map(
        values, oddcurve::detail::as<oddcurve::internal::ElementWords>(elements.data()));
    return elements;
  }

  static Reply reply_of(const oddcurve::Exchange& exchange) {
    Reply reply = Reply::ok(as_vector(exchange.secret_or_fallback()));
    reply.status = exchange.secret() != nullptr ? Status::kOk : Status::kReject;
    return reply;
  }

  static Reply reply_of(const std::optional<PrivateKey>& key) {
    return key ? Reply::ok(as_vector(key->public_bytes())) : Reply::reject();
  }

  /// The last key of each place in a batch is kept, as a program keeps its keys, so that a benchmark of
  /// signing does not time their making.
  const PrivateKey* private_key(const Request& request, std::size_t place) {
    keys_.resize(std::max(keys_.size(), place + 1));
    auto& [bytes, key] = keys_[place];
    if (bytes != request.bytes[0]) {
      bytes = request.bytes[0];
      key = PrivateKey::decode(bytes);
    }
    return key ? &*key : nullptr;
  }

  /// Makes a batch of the requests that have an `item`; the rest are rejected.
  template <class Output, class ItemOf, class Run, class ReplyOf>
  static std::vector<Reply> batch(std::span<const Request> requests, const ItemOf& item_of, const Run& run,
                                  const ReplyOf& reply_of_output) {
    std::vector<typename std::invoke_result_t<ItemOf, Request>::value_type> items;
    std::vector<std::size_t> positions;
    for (std::size_t n = 0; n < requests.size(); ++n) {
      if (const auto item = item_of(requests[n])) {
        items.push_back(*item);
        positions.push_back(n);
      }
    }
    const auto outputs = std::make_unique<Output[]>(items.size());
    std::vector<Reply> replies(requests.size(), Reply::reject());
    require_accepted(run(items, std::span(outputs.get(), items.size())));
    for (std::size_t n = 0; n < items.size(); ++n) {
      replies[positions[n]] = reply_of_output(outputs[n]);
    }
    return replies;
  }

  static std::vector<Reply> public_keys_together(std::span<const Request> requests) {
    return batch<std::optional<PrivateKey>>(
        requests, [](const Request& request) { return std::optional(as_array(request.bytes[0])); },
        PrivateKey::decode_batch, [](const std::optional<PrivateKey>& key) { return reply_of(key); });
  }

  std::vector<Reply> sign_together(std::span<const Request> requests) {
    std::size_t place = 0;
    return batch<Signature>(
        requests,
        [&](const Request& request) {
          const typename PrivateKey::Signing item{private_key(request, place++), message(request),
                                                  request.bytes[1]};
          return item.key != nullptr ? std::optional(item) : std::nullopt;
        },
        PrivateKey::sign_batch,
        [](const Signature& signature) { return Reply::ok(as_vector(signature.bytes)); });
  }

  static std::vector<Reply> verify_together(std::span<const Request> requests) {
    return batch<bool>(
        requests,
        [](const Request& request) -> std::optional<typename PublicKey::Claim> {
          const std::optional signature = Signature::decode(request.bytes[1]);
          if (!signature || request.bytes[0].size() != 32) {
            return std::nullopt;
          }
          return {{as_array(request.bytes[0]), message(request), *signature}};
        },
        PublicKey::verify_batch_vartime, Reply::ok_if);
  }

  std::vector<Reply> exchange_together(std::span<const Request> requests) {
    std::size_t place = 0;
    return batch<oddcurve::Exchange>(
        requests,
        [&](const Request& request) {
          const typename PrivateKey::Pairing item{private_key(request, place++), as_array(request.bytes[1])};
          return item.key != nullptr ? std::optional(item) : std::nullopt;
        },
        PrivateKey::exchange_batch, [](const oddcurve::Exchange& exchange) { return reply_of(exchange); });
  }

  std::deque<std::pair<Bytes, std::optional<PrivateKey>>> keys_;  // which moves none as it grows
  PreparedCache<Bytes, oddcurve::PreparedKey<G>> prepared_;
};

/// For a group that has no protocols.
template <oddcurve::Group G>
class ProtocolRequests<G, false> {
 public:
  static Reply answer(const Request& /*request*/) { return Reply::unsupported(); }
  static std::optional<std::vector<Reply>> answer_together(Op /*op*/, std::span<const Request> /*requests*/) {
    return std::nullopt;
  }
  static Reply into_group(oddcurve::Element<G>& /*destination*/, const Request& /*request*/) {
    return Reply::unsupported();
  }
  static std::optional<std::vector<oddcurve::Element<G>>> into_group_together(
      Op /*op*/, std::span<const Request> /*requests*/) {
    return std::nullopt;
  }
  static std::optional<Reply> answer_prepared(const Request& /*request*/) { return std::nullopt; }
};

}  // namespace oddcheck::builtin
