// A request and its reply, for C++. There is nothing to fill in here.
#pragma once

#include <algorithm>
#include <array>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oddcheck/plugin.h"

/// What returns an int gives the status of the reply.
class Call {
 public:
  Call(const oddcheck_request& request, oddcheck_reply& reply) : request_(request), reply_(reply) {}

  /// The name that the last `group` request gave, or "curve" if a `curve` request came after it.
  [[nodiscard]] static std::string_view group() { return selected_group(); }

  [[nodiscard]] std::uint32_t op() const { return request_.op; }
  [[nodiscard]] std::uint32_t number() const { return request_.number; }
  [[nodiscard]] std::string_view word() const { return request_.word; }
  /// The nth byte string.
  [[nodiscard]] std::span<const std::uint8_t> data(std::size_t n) const {
    return {request_.bytes[n].data, request_.bytes[n].size};
  }

  /// For `load`: as many byte strings as the system has coordinates.
  [[nodiscard]] std::vector<std::span<const std::uint8_t>> coordinates() const {
    std::vector<std::span<const std::uint8_t>> values;
    for (std::size_t n = 0; n < ODDCHECK_MAX_VALUES && !data(n).empty(); ++n) {
      values.push_back(data(n));
    }
    return values;
  }

  /// For `msm`: what `read` makes of each encoding or multiplier in the nth byte string.
  template <class Read>
  [[nodiscard]] auto each(std::size_t n, Read read) const {
    std::vector<decltype(read(data(n)))> values;
    for (std::size_t start = 0; start + element_length() <= data(n).size(); start += element_length()) {
      values.push_back(read(data(n).subspan(start, element_length())));
    }
    return values;
  }

  /// The nth register, with the destination first. Each type has its own.
  template <class T>
  [[nodiscard]] const T& get(std::size_t n) const {
    return registers<T>().at(request_.reg[n]).value();
  }

  /// For a library that writes the destination itself. An unwritten one starts as T().
  template <class T>
  [[nodiscard]] T& destination() const {
    std::optional<T>& value = registers<T>().at(request_.reg[0]);
    return value ? *value : value.emplace();
  }

  /// Writes the destination. An empty value rejects the input.
  template <class T>
  [[nodiscard]] int put(const std::optional<T>& value) const {
    registers<T>().at(request_.reg[0]) = value;
    return ok_if(value.has_value());
  }

  template <class T>
  [[nodiscard]] int put(const T& value) const {
    return put(std::optional<T>(value));
  }

  [[nodiscard]] static int ok_if(bool valid) { return valid ? ODDCHECK_OK : ODDCHECK_REJECT; }

  [[nodiscard]] int ok_bytes(std::span<const std::uint8_t> value) const {
    add_value(value);
    return ODDCHECK_OK;
  }

  /// An empty value rejects the input.
  template <class Bytes>
  [[nodiscard]] int ok_or_reject(const std::optional<Bytes>& value) const {
    return value ? ok_bytes(*value) : ODDCHECK_REJECT;
  }

  /// For the coordinates of `store`.
  template <class Values>
  [[nodiscard]] int ok_each(const Values& values) const {
    for (const auto& value : values) {
      add_value(value);
    }
    return ODDCHECK_OK;
  }

  /// For `ecdh`: the secret or the fallback, and whether the peer is valid. An empty outcome gives a
  /// rejection with no value.
  template <class Bytes>
  [[nodiscard]] int exchanged(const std::optional<std::pair<Bytes, bool>>& outcome) const {
    if (outcome) {
      add_value(outcome->first);
    }
    return ok_if(outcome && outcome->second);
  }

  /// For a truth value or a Legendre symbol.
  [[nodiscard]] int ok_number(int value) const {
    reply_.number = value;
    return ODDCHECK_OK;
  }

  /// For an oddcheck_plugin. An exception becomes an `error` reply.
  template <int (*Answer)(const Call&)>
  static int serve(void* /*state*/, const oddcheck_request* request, oddcheck_reply* reply) {
    try {
      if (request->op == ODDCHECK_GROUP || request->op == ODDCHECK_CURVE) {
        selected_group() = request->op == ODDCHECK_GROUP ? request->word : "curve";
        element_length() = request->op == ODDCHECK_GROUP ? length_on(request->word) : request->bytes[0].size;
        ++case_number();
      }
      return Answer(Call(*request, *reply));
    } catch (const std::exception& error) {
      static std::string text;
      text = error.what();
      reply->error = text.c_str();
      return ODDCHECK_ERROR;
    }
  }

 private:
  /// Of an encoded element of a named group.
  static std::size_t length_on(std::string_view group) { return group == "ecgfp5" ? 40 : 32; }

  static std::string& selected_group() {
    static std::string name;
    return name;
  }

  static std::size_t& element_length() {
    static std::size_t length = 0;
    return length;
  }

  static std::size_t& case_number() {
    static std::size_t number = 0;
    return number;
  }

  void add_value(std::span<const std::uint8_t> value) const {
    std::copy(value.begin(), value.end(), oddcheck_add_value(&reply_, value.size()));
  }

  /// They become unwritten with each case, since a value may belong to the curve of an earlier one.
  template <class T>
  static std::array<std::optional<T>, 16>& registers() {
    static std::array<std::optional<T>, 16> bank;
    static std::size_t written_in_case = 0;
    if (std::exchange(written_in_case, case_number()) != case_number()) {
      for (std::optional<T>& value : bank) {
        value.reset();
      }
    }
    return bank;
  }

  const oddcheck_request& request_;
  oddcheck_reply& reply_;
};
