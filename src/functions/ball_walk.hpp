// Constant expressions in ball arithmetic.
#pragma once

#include <mutex>

#include "functions/expr.hpp"

namespace kzero::detail {

/// One pass over some simplified expressions. Safe to use from several threads.
class BallWalk {
 public:
  using Known = std::map<const EngineValue*, ComplexBall>;

  BallWalk(Known moments, Precision precision)
      : moments_(std::move(moments)), precision_(precision) {}

  /// Throws an InputError that points at a pole, or at an argument past a limit.
  ComplexBall enclose(const Expr& expr, const Job& job) const {
    return value(expr, {precision_, job});
  }

 private:
  struct Visit {
    Precision precision;
    const Job& job;
  };

  ComplexBall value(const Expr& expr, const Visit& visit) const;
  ComplexBall remembered_call(const Expr& expr, const Visit& visit) const;
  ComplexBall call(const Expr& expr, const Visit& visit) const;
  Function::Balls arguments(const Expr& expr, const Visit& visit) const;

  Known moments_;
  Precision precision_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, ComplexBall> calls_;
};

}  // namespace kzero::detail
