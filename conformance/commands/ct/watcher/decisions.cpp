// The one excuse that needs no mark: a proof that a decision shows nothing but the request's outcome, as
// `if (!is_valid) return ODDCHECK_REJECT` does.
//
// Each time that a secret reaches the decision, a copy of the process is sent the other way, with the secrets
// still tracked. The proof succeeds if that copy returns with another outcome, and no secret has reached a
// branch, an address or the outcome on the way. Then no secret had a say in the copy's run, so *every* secret
// that takes the other way gets that other outcome. All the secrets with the sample's outcome thus take the
// sample's way, however rare they are. The sample serves only to lead to the decision.
#include <unistd.h>
#include <valgrind/memcheck.h>

#include <cstdlib>
#include <list>
#include <set>

#include "conformance/commands/ct/watcher/decision_code.hpp"
#include "conformance/commands/ct/watcher/methods.hpp"
#include "conformance/commands/ct/watcher/tracking.hpp"

namespace oddcheck::watcher {
namespace {

std::uint8_t stored_decision;

template <class T>
bool is_free_of_secrets(const T& value) {
  T secret_bits{};
  return VALGRIND_GET_VBITS(&value, &secret_bits, sizeof value) == 1 && secret_bits == 0;
}

class DecisionProver {
 public:
  explicit DecisionProver(const Subject& subject) {
    for (const Trial& trial : subject.trials) {
      for (const Sample& sample : trial) {
        right_answers_.emplace(sample.expected_status, sample.expected_number);
      }
    }
    for (const Instruction& instruction : subject.decisions) {
      if (const std::optional<std::uint64_t> address = address_of(instruction)) {
        add_decision(probe::decode_one(*address));
      }
    }
  }

  void call(const Sample& sample, const Outcome& outcome) {
    is_refusal_ = outcome.status == ODDCHECK_REJECT && sample.calls.back().op == ODDCHECK_DECODE;
    for (Decision& decision : decisions_) {
      if (!decision.has_failed) {
        set_trap(decision.address, [&decision](const gregset_t& /*registers*/) {
          decision.is_reached = true;
          return decision.code.reading.address();
        });
      }
    }
    make_call();
    if (is_copy_) {
      if (has_other_outcome(sample, outcome)) {
        end_child();
      }
      _exit(EXIT_FAILURE);
    }
    clear_traps();
  }

  void report_proofs() const {
    for (const Decision& decision : decisions_) {
      if (decision.is_reached && !decision.has_failed) {
        report({"OUTCOME", text_of({decision.address})});
      }
    }
  }

 private:
  struct Decision {
    std::uint64_t address;
    DecisionCode code;
    bool is_reached = false;
    /// The stack pointer at each proof. It tells apart the uses of a helper that several checks share.
    std::set<greg_t> proved_frames{};
    bool has_failed = false;
  };

  void add_decision(const probe::Block& block) {
    if (const std::optional<DecisionCode> code = code_of_decision(block, stored_decision)) {
      Decision& decision = decisions_.emplace_back(Decision{block.address, *code});
      decision.code.reading.stop(
          [this, &decision](const gregset_t& registers) { return decide(decision, registers[REG_RSP]); });
    }
  }

  void clear_traps() const {
    for (const Decision& decision : decisions_) {
      clear_trap(decision.address);
    }
  }

  /// Returns where the plugin goes on, in this process and in the copy.
  std::uint64_t decide(Decision& decision, greg_t frame) {
    const bool is_secret = !is_free_of_secrets(stored_decision);
    VALGRIND_MAKE_MEM_DEFINED(&stored_decision, 1);
    const std::size_t way = stored_decision;
    if (!is_secret || (is_refusal_ && decision.proved_frames.contains(frame))) {
      return decision.code.ways.at(way);
    }
    limit_time(0);
    const std::optional<int> ending_of_copy = wait_for_new_child();
    limit_time(1);
    if (!ending_of_copy) {
      is_copy_ = true;
      silence_plugin();
      clear_traps();
      // A mark would make public what the wrong turn has spoilt, and the outcome could follow from that.
      ignore_marks();
      VALGRIND_ENABLE_ERROR_REPORTING;
      return decision.code.ways.at(1 - way);
    }
    if (*ending_of_copy == 0) {
      decision.proved_frames.insert(frame);
      return decision.code.ways.at(way);
    }
    decision.has_failed = true;
    clear_trap(decision.address);
    return decision.code.undecided;
  }

  /// Of the call that has just returned. It has to be an answer that the request can rightly have.
  [[nodiscard]] bool has_other_outcome(const Sample& sample, const Outcome& own) const {
    const oddcheck_reply& reply = tracked_reply();
    if (!is_free_of_secrets(tracked_status()) || (sample.has_number && !is_free_of_secrets(reply.number))) {
      return false;
    }
    const std::pair answer(tracked_status(), sample.has_number ? reply.number : 0);
    // A rejection by `ecdh` has a fallback if it is of the peer, and none if it is of the private key.
    const bool lacks_fallback = own.status == ODDCHECK_REJECT && own.value_count > 0 &&
                                is_free_of_secrets(reply.count) && reply.count == 0;
    return right_answers_.contains(answer) && (answer != std::pair(own.status, own.number) || lacks_fallback);
  }

  std::set<std::pair<int, int>> right_answers_{{ODDCHECK_SKIP, 0}};  ///< statuses and numbers
  std::list<Decision> decisions_;
  /// Whether the call refuses the encoding of a point. All refusals have one outcome, so no proof could tell
  /// them apart. But an invalid encoding is nobody's secret, so it may show which check refused it.
  bool is_refusal_ = false;
  bool is_copy_ = false;
};

}  // namespace

void prove_decisions(const Subject& subject) {
  DecisionProver prover(subject);
  track_samples(
      subject, [&](const Sample& sample, const Outcome& outcome) { prover.call(sample, outcome); },
      [&] { prover.report_proofs(); });
}

}  // namespace oddcheck::watcher
