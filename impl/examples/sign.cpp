// Signs a message with jq255e, and verifies it from the bytes that would be sent.
#include <cstdio>
#include <oddcurve/oddcurve.hpp>

using namespace oddcurve::jq255e;

int main() {
  const std::optional<PrivateKey> key = PrivateKey::generate();
  if (!key) {
    return 1;
  }
  std::array<std::uint8_t, 5> text{'h', 'e', 'l', 'l', 'o'};
  const Signature signature = key->sign(Message::raw(text));

  const std::optional<PublicKey> signer = PublicKey::decode(key->public_bytes());
  if (!signer || !signer->verify_vartime(Message::raw(text), signature)) {
    return 1;
  }
  text[0] = 'j';
  if (signer->verify_vartime(Message::raw(text), signature)) {
    return 1;
  }
  std::printf("verified, on the %s backend\n", oddcurve::backend_name());
}
