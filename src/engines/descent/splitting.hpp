// The descent in exact blocks, which are built in parallel and applied to the state in order.
#pragma once

#include "engines/descent/kernels.hpp"

namespace kzero::detail {

/// An estimate of the time on one core of the steps down to s; infinite if they cannot be served.
double splitting_seconds(const SystemShape& shape, const Rational& s, long steps,
                         Precision precision);

/// What the other cores are expected to bring. In a table some of them have other work.
double splitting_speedup();

/// Takes x down the stretch, reports to the job and saves the checkpoint when it is due. It does
/// nothing and returns false if the stepper is not rational, if the stretch is too short, or if
/// that takes a chain to s ≤ 0.
bool descend_by_splitting(const Stepper& stepper, Stretch stretch,
                          const PrecisionSchedule& precisions, std::vector<Ball>& x, const Job& job,
                          const Checkpoint& checkpoint);

}  // namespace kzero::detail
