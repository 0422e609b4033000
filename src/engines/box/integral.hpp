// Box integrals at any s but a pole.
#pragma once

#include "engines/box/kernel.hpp"
#include "engines/plan.hpp"
#include "kzero/method.hpp"
#include "numbers/constant.hpp"

namespace kzero::detail::box {

/// The pole that is nearest to s.
long nearest_pole(const Box& box, const Constant& s);

/// Aims at `accuracy` bits. Arguments of like size share their work.
Plan plan_integrals(const Box& box, const std::vector<Constant>& arguments, Precision accuracy,
                    Method method);

}  // namespace kzero::detail::box
