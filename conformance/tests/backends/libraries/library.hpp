// The library that the C++ adapter's lines call, made of calculator.py. Its types take the group's name as a
// parameter, and "curve" stands for the one that was set last.
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "calculator.h"

namespace my {

using View = std::span<const std::uint8_t>;
using Bytes = std::vector<std::uint8_t>;

inline constexpr char kJq255e[] = "jq255e";
inline constexpr char kDo255s[] = "do255s";
inline constexpr char kEcgfp5[] = "ecgfp5";
inline constexpr char kCurve[] = "curve";

inline std::string hex(View data) { return std::string(" ") + to_hex(data.data(), data.size()); }
inline std::string message(View data) { return std::string(" ") + to_data(data.data(), data.size()); }
inline std::string word(std::string_view text) { return std::string(" ").append(text); }

inline Bytes replied_bytes(int index = 0) {
  Bytes bytes(strlen(replied[index]) / 2);
  from_hex(bytes.data(), replied[index]);
  return bytes;
}

inline bool set_curve(std::string_view encoding, View q, View a, View b) {
  use_curve(encoding.data(), q.data(), a.data(), b.data(), q.size());
  return true;
}

template <const char* Group>
bool ask_on(const std::string& request) {
  if (std::string_view(Group) != kCurve) {
    use_group(Group);
  }
  return ask("%s", request.c_str());
}

template <const char* Group>
std::optional<Bytes> bytes_of(const std::string& request) {
  return ask_on<Group>(request) ? std::optional(replied_bytes()) : std::nullopt;
}

template <class Values>
std::string end_to_end(const Values& values) {
  std::string text;
  for (const auto& value : values) {
    text += value.text.substr(strlen(" p:"));
  }
  return word(text.empty() ? "-" : text);
}

/// `Prefix` starts the requests on this kind of value: 'f', 's', or a space for points.
template <const char* Group, char Prefix>
struct Value {
  Value() : Value(*make("neutral")) {}
  explicit Value(std::string_view value) : text(word(value)) {}

  static std::optional<Value> make(const std::string& request) {
    return ask_on<Group>(Prefix + request) ? std::optional(Value(replied[0])) : std::nullopt;
  }
  static int number(const std::string& request) { return ask_on<Group>(Prefix + request) * atoi(replied[0]); }

  /// After `curve` there is no arithmetic on scalars, so a multiplier stays as it is.
  static Value reduce(View data) {
    const bool stays = Prefix == 's' && std::string_view(Group) == kCurve;
    return stays ? Value(std::string("s:") + to_hex(data.data(), data.size())) : *make("load" + hex(data));
  }
  static auto decode(View data) { return make("decode" + hex(data)); }
  /// Leaves the neutral after a rejection.
  bool decode_in_place(View data) {
    const auto decoded = decode(data);
    *this = decoded ? *decoded : Value();
    return decoded.has_value();
  }
  Bytes encode() const { return *bytes_of<Group>(Prefix + ("encode" + text)); }
  Value operator+(const Value& other) const { return *make("add" + text + other.text); }
  Value operator-(const Value& other) const { return *make("sub" + text + other.text); }
  Value operator-() const { return *make("neg" + text); }
  bool operator==(const Value& other) const { return text == other.text; }

  template <char Other>
  Value operator*(const Value<Group, Other>& other) const {
    return *make("mul" + text + (Other == Prefix ? other.text : word(other.text.substr(3))));
  }
  Value square() const { return *make("sqr" + text); }
  Value half() const { return *make("half" + text); }
  Value inverse() const { return *make("inv" + text); }
  Value times_small(std::uint32_t n) const { return *make("mulsmall" + text + word(std::to_string(n))); }
  auto square_root() const { return make("sqrt" + text); }
  int legendre() const { return number("legendre" + text); }
  bool is_zero() const { return number("iszero" + text) == 1; }

  static Value generator() { return *make("generator"); }
  static Value generator_times(const Value<Group, 's'>& k) { return generator() * k; }
  static Value sum_of_products_vartime(const std::vector<Value>& points,
                                       const std::vector<Value<Group, 's'>>& k) {
    return *make("msm" + end_to_end(points) + end_to_end(k));
  }
  static Value map(View data) { return *make("map" + hex(data)); }
  static auto ladder(View w, View k) { return bytes_of<Group>("ladder" + hex(w) + hex(k)); }
  static Value from_coordinates(const std::vector<View>& coordinates) {
    std::string request = "load";
    for (const View coordinate : coordinates) {
      request += hex(coordinate);
    }
    return *make(request);
  }
  std::vector<Bytes> coordinates() const {
    ask_on<Group>("store" + text);
    std::vector<Bytes> values;
    for (int i = 0; i < 4 && replied[i] != nullptr; ++i) {
      values.push_back(replied_bytes(i));
    }
    return values;
  }
  Value doubled(unsigned count = 1) const { return *make("xdouble" + text + word(std::to_string(count))); }
  bool is_neutral() const { return number("isneutral" + text) == 1; }

  std::string text;  ///< with a space before it
};

template <const char* Group>
struct Keys {
  static auto public_key(View key) { return bytes_of<Group>("pubkey" + hex(key)); }
  static auto sign(View key, std::string_view hash, View seed, View data) {
    return bytes_of<Group>("sign" + hex(key) + word(hash) + hex(seed) + message(data));
  }
  static bool verify(View key, View signature, std::string_view hash, View data) {
    return ask_on<Group>("verify" + hex(key) + hex(signature) + word(hash) + message(data));
  }
  static auto exchange(View key, View peer) {
    const bool valid = ask_on<Group>("ecdh" + hex(key) + hex(peer));
    return replied[0] != nullptr ? std::optional(std::pair(replied_bytes(), valid)) : std::nullopt;
  }
  static auto hash_to_group(std::string_view hash, View data) {
    return *Value<Group, ' '>::make("hash" + word(hash) + message(data));
  }
};

}  // namespace my

#define MY_TYPES(group) my::Value<group, ' '>, my::Value<group, 'f'>, my::Value<group, 's'>, my::Keys<group>
