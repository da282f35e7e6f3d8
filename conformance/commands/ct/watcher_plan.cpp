#include "conformance/commands/ct/watcher_plan.hpp"

#include "conformance/backends/external/plugin.hpp"
#include "conformance/core/protocol/arguments.hpp"

namespace oddcheck {
namespace {

std::string hex_of_text(std::string_view text) { return to_hex(Bytes(text.begin(), text.end())); }

std::string call_line(const Request& request) {
  const oddcheck_request call = to_plugin_request(request);
  std::string line = fmt::format("call {} {} {} {} {}", call.op, fmt::join(call.reg, " "), call.number,
                                 hex_of_text(call.word), request.bytes.size());
  for_each_argument(request, [&](const Argument& argument) {
    if (argument.bytes != nullptr) {
      line += fmt::format(" {:d} {}", is_secret(request.op, argument.arg), to_hex(*argument.bytes));
    }
  });
  return line + '\n';
}

std::string sample_lines(const SecretSample& sample) {
  int status = watcher::kSetupRejected;
  std::optional<int> number;
  if (sample.expected) {
    status = sample.expected->status == Status::kOk ? ODDCHECK_OK : ODDCHECK_REJECT;
    number = sample.expected->number;
  }
  std::string lines = fmt::format("sample {} {} {} {:d} {}\n", static_cast<unsigned>(sample.role),
                                  sample.shape, status, number.has_value(), number.value_or(0));
  for (const Request& request : sample.requests) {
    lines += call_line(request);
  }
  return lines;
}

WatchedSubject subject_with(std::string_view name, const std::vector<std::vector<SecretSample>>& trials) {
  WatchedSubject subject{std::string(name), fmt::format("subject {}\n", name)};
  for (const std::vector<SecretSample>& samples : trials) {
    subject.plan += "trial\n";
    for (const SecretSample& sample : samples) {
      subject.plan += sample_lines(sample);
    }
  }
  return subject;
}

}  // namespace

WatchedSubject request_subject(const GroupPtr& group, const Offer& offer, Op op, Random random) {
  return subject_with(info(op).name, secret_samples(group, offer, op, random));
}

WatchedSubject control_subject(const GroupPtr& group, std::string_view name, Random random) {
  std::vector<SecretSample> samples;
  const SecretRange any_bytes{nullptr, group->length()};
  for (const SecretValues& secrets : draw_secrets(std::span(&any_bytes, 1), false, random)) {
    if (secrets.role == watcher::Role::kEdge) {
      continue;  // a control has to be caught without them
    }
    const Request request{Op::kFload, {0}, {reference::to_bytes(secrets.values[0], any_bytes.length)}};
    samples.push_back({secrets.role,
                       secrets.shape,
                       {request},
                       Reply::ok_if(secrets.values[0] != 0 || name != watcher::kControlRareBranch)});
  }
  return subject_with(name, {samples});
}

std::string instruction_lines(std::string_view word, const std::set<CodeAddress>& instructions) {
  std::string lines;
  for (const CodeAddress& each : instructions) {
    lines +=
        fmt::format("{} {} {}\n", word, hex_of_text(fs::path(each.file).filename().string()), each.offset);
  }
  return lines;
}

}  // namespace oddcheck
