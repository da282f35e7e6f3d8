#include "conformance/base/json.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#include "conformance/base/error.hpp"
#include "conformance/base/text.hpp"

namespace oddcheck {
namespace {

/// Goes through a document without keeping it, and stops at the first thing that is wrong or over a limit.
class JsonInspector final : public nlohmann::json_sax<Json> {
 public:
  bool null() override { return count(); }
  bool boolean(bool /*value*/) override { return count(); }
  bool number_integer(number_integer_t /*value*/) override { return count(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return count(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count(); }
  bool string(string_t& /*value*/) override { return count(); }
  bool binary(binary_t& /*value*/) override { return count(); }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    return keys_.back().insert(name).second ||
           refuse(fmt::format("the key '{}' stands twice in one object", excerpt(name)));
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view what = error.what();  // "[kind] parse error at line 1, column 2: cause"
    const std::size_t colon = what.find(": ");
    return refuse("not valid JSON: " +
                  excerpt(what.substr(colon == std::string_view::npos ? 0 : colon + 2), 200));
  }

  [[nodiscard]] const std::string& objection() const { return objection_; }

 private:
  bool refuse(std::string why) {
    objection_ = std::move(why);
    return false;
  }

  bool count() {
    return ++values_ <= kMaxJsonValues ||
           refuse(fmt::format("the file has more than the limit of {} values; split it", kMaxJsonValues));
  }

  bool enter() {
    keys_.emplace_back();
    return keys_.size() <= kMaxJsonDepth
               ? count()
               : refuse(fmt::format("the nesting is deeper than the limit of {}", kMaxJsonDepth));
  }

  bool leave() {
    keys_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> keys_;
  std::size_t values_ = 0;
  std::string objection_;
};

}  // namespace

Json parse_json(std::string_view text, const fs::path& path) {
  std::istringstream stream{std::string(text)};
  JsonInspector inspector;
  if (!Json::sax_parse(stream, &inspector)) {
    const auto position =
        static_cast<std::size_t>(stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    const std::string_view read = text.substr(0, std::max<std::size_t>(position, 1) - 1);
    throw InputError("{}:{}: {}", path.string(), std::count(read.begin(), read.end(), '\n') + 1,
                     inspector.objection());
  }
  return Json::parse(text);
}

std::string format_json(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace oddcheck
