#include "conformance/backends/interface/backend.hpp"

namespace oddcheck {
namespace {

class BufferingMachine final : public Machine {
 public:
  explicit BufferingMachine(std::unique_ptr<Machine> inner) : inner_(std::move(inner)) {}

  [[nodiscard]] std::string name() const override { return inner_->name(); }

  Reply answer(const Request& request) override {
    if (request.uses_buffer) {
      Request spelled_out = request;
      spelled_out.uses_buffer = false;
      spelled_out.bytes.back() = buffer_;
      return inner_->answer(spelled_out);
    }
    Reply reply = inner_->answer(request);
    if (request.op == Op::kFill && reply.status == Status::kOk) {
      buffer_ = buffer_of(request);
    } else if (info(request.op).family == Family::kSetup) {
      buffer_ = Bytes();
    }
    return reply;
  }

  std::optional<std::vector<Reply>> answer_together(Op op, std::span<const Request> requests) override {
    return inner_->answer_together(op, requests);
  }

  std::optional<Reply> answer_prepared(const Request& request) override {
    return inner_->answer_prepared(request);
  }

 private:
  std::unique_ptr<Machine> inner_;
  Bytes buffer_;
};

}  // namespace

std::unique_ptr<Machine> with_long_buffer(std::unique_ptr<Machine> inner) {
  return std::make_unique<BufferingMachine>(std::move(inner));
}

}  // namespace oddcheck
