// A reference to a lambda, so that code that calls it need not be a template.
#pragma once

namespace oddcurve::internal {

template <class Signature>
class FunctionRef;

/// For a parameter: the lambda must outlive it.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
 public:
  template <class Lambda>
  FunctionRef(const Lambda& lambda)  // NOLINT(google-explicit-constructor): it stands for the lambda
      : lambda_(&lambda), call_([](const void* self, Arguments... arguments) -> Result {
          return (*static_cast<const Lambda*>(self))(arguments...);
        }) {}

  Result operator()(Arguments... arguments) const { return call_(lambda_, arguments...); }

 private:
  const void* lambda_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace oddcurve::internal
