// The regular fraction of what a user gives: an expression, a bare decimal, or one that is marked
// as inexact by dots, a precision or a radius.
#pragma once

#include "jobs/fractions/regular.hpp"

namespace kzero::detail {

RegularFraction read_regular_fraction(std::string_view text, long terms, Method method,
                                      const Job& job);

}  // namespace kzero::detail
