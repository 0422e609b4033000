// What records are built from. Each file in records/ defines FILE_records(Catalogue&), and the
// build finds the files.
#pragma once

#include "functions/mean_value.hpp"
#include "special/reach.hpp"

namespace kzero::detail {

struct Catalogue {
  std::vector<Function> functions;

  void add(Function function);
};

using MaybeExact = std::optional<Gaussian>;
using ComplexFunction = void (*)(acb_ptr, acb_srcptr, slong);

// The arguments of a record's members.
using BallArguments = const Function::Balls&;
using ExactArguments = const Function::Exacts&;
using ConstantArguments = const Function::Constants&;
using PowerArgument = const FunctionArgument&;

/// The values of one of Arb's functions of one argument.
Function::Encloser arb_function(ComplexFunction function, Reach reach = {});

/// The exact side of a function that has one rational value, and these singular points.
Function::Folder special_value(const Gaussian& at, const MaybeExact& value,
                               const Function::Exacts& singular = {});

inline Function::Folder singular_at(const Function::Exacts& points) {
  return special_value({0}, {}, points);
}

using Cuts = std::vector<BranchCut>;

inline Cuts no_cuts() { return {}; }
inline Cuts cut_up_to(long end) { return {{{}, Rational(end)}}; }
inline Cuts cut_from(long start) { return {{Rational(start), {}}}; }

/// A record's `near`, for a function that has one such formula, at 0.
template <const std::string_view& formula>
std::string_view near_origin(ConstantArguments /*orders*/, const Constant& point) {
  return point == 0 ? formula : "";
}

/// If z holds g on a region that is symmetric about the real line, this holds the continuation of
/// Re g from that line, which is (g(x) + conj g(conj x))/2.
inline ComplexBall continued_real_part(const ComplexBall& z) {
  return {z.real(), Ball(0, z.precision()).widen(z.imag().radius())};
}

/// Whether z may meet (−∞, 0].
inline bool meets_negative_axis(const ComplexBall& z) {
  return z.imag().contains_zero() && !z.real().is_positive();
}

/// x(x+1)⋯(x+n−1), if that takes at most about `room` bits.
MaybeExact exact_rising(const Gaussian& x, long n, long room);

/// pFq(a; b; z), if the series ends before any term is infinite, and within about `room` bits.
MaybeExact exact_hypergeometric(const Function::Exacts& a, const Function::Exacts& b,
                                const Gaussian& z, long room);

/// Completes a record that says only how it is written: J, Y, I, K or J ± iY, of any order.
Function cylinder_record(const CylinderShape& shape, Function f);

}  // namespace kzero::detail
