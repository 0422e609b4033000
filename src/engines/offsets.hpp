// How an argument lies relative to a pole, to the edge of a region of convergence, or to a limit.
#pragma once

#include "numbers/constant.hpp"

namespace kzero::detail {

/// x − point, accurate enough to exclude zero. It still contains zero if x is the point, or is
/// inexact and within about 2^(−16384) of it.
ComplexBall offset_from(const Constant& x, long point);

/// The same for Re x − line.
Ball real_offset_from(const Constant& x, long line);

/// The number of bits that cancel when `point` is subtracted from x, which must differ from it.
long cancelled_bits(const Constant& x, long point);

/// Throws an InputError that names the parameter, if |Im x| exceeds the limit.
void require_imaginary_part_within(const Constant& x, const std::string& name, long limit);

}  // namespace kzero::detail
