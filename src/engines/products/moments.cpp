#include "engines/products/moments.hpp"

#include <cmath>

#include "engines/descent/driver.hpp"
#include "engines/k0_power/moments.hpp"
#include "engines/products/ascent.hpp"
#include "engines/products/envelope.hpp"
#include "engines/products/head.hpp"
#include "engines/products/series_tail.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"
#include "special/cylinder.hpp"

namespace kzero::detail::integral {
namespace {

std::unique_ptr<const Part> make_part(const Product& product, const PartPlan& plan,
                                      const std::vector<Tolerance>& tolerances, const Job& job) {
  switch (plan.kind) {
    case PartPlan::Kind::head:
      return std::make_unique<Head>(product, plan.T, tolerances, job);
    case PartPlan::Kind::ascent:
      return std::make_unique<Ascent>(product, plan.T, tolerances, job);
    case PartPlan::Kind::series_tail:
      return std::make_unique<SeriesTail>(product, plan.T, plan.pass.steps, plan.pass.precision,
                                          job);
    default:
      return std::make_unique<DroppedTail>(product, plan.T);
  }
}

/// Calls body(i) for each part, side by side if they are worth a second thread.
void for_each_part(const Cuts& cuts, const std::function<void(long)>& body) {
  parallel_for_if(cuts.pass().cost.seconds > timing::thread_start, std::ssize(cuts.parts), body);
}

/// The moments of K₀(cu)ⁿ are c^(−s) times those of K₀ⁿ, which have a tuned engine.
std::optional<Plan> plan_as_k0_power(const Product& product, const std::vector<Constant>& s,
                                     Precision accuracy) {
  if (product.factors.size() != 1 || product.logs > 0 || product.from != 0 || product.to) return {};
  const auto& [function, power, exponent] = product.factors.front();
  const Constant scale = -function->branches.front().front().rate;
  const auto converges = [](const Constant& x) {
    return x.enclose(bound_precision).real().is_positive();
  };
  if (!scale.is_real() || !converges(scale) || !std::ranges::all_of(s, converges)) return {};
  if (Cylinder{Cylinder::Kind::modified, 0, scale, 0, 1}.solution()->key != function->key)
    return {};
  const auto k = mapped(s, [](const Constant& x) { return x - 1; });
  return followed_by(plan_k0_power({exponent}, k, accuracy),
                     [=](std::vector<ComplexBall>& moments, const Job& job) {
                       const Precision working = accuracy + bound_precision;
                       for (size_t i = 0; i < s.size() && scale != 1; ++i, job.poll())
                         moments[i] *= pow(scale.enclose(working), -s[i].enclose(working));
                     });
}

/// A moment can be far smaller than its integrand. So that one which is zero costs little, the
/// greatest aim is what a short time allows, or else that of one more try.
Precision last_aim(Precision aim, double seconds) {
  const double affordable = aim * std::sqrt(timing::search_for_small_value / seconds);
  return static_cast<Precision>(std::clamp(affordable, aim + 64.0 + aim / 8.0, 2 * aim + 8192.0));
}

}  // namespace

Moments::Moments(Product product, Cuts cuts, Precision precision, const Job& job)
    : product_(std::move(product)),
      cuts_(std::move(cuts)),
      precision_(precision),
      parts_(cuts_.parts.size()) {
  for_each_part(cuts_, [&](long i) {
    parts_[i] = make_part(product_, cuts_.parts[i], cuts_.tolerances, job);
  });
}

std::vector<ComplexBall> Moments::at(const Members& members, const Job& job) const {
  const long stride = stride_for(product_.greatest_power());
  const double seconds = cuts_.pass().cost.seconds;
  std::vector<std::vector<Jet>> jets(parts_.size());
  for_each_part(cuts_, [&](long i) {
    jets[i] = parts_[i]->at(members,
                            job.part(seconds > 0 ? cuts_.parts[i].pass.cost.seconds / seconds : 0));
  });

  // The parts may cancel, so each keeps the bits that it has.
  Precision working = precision_;
  for (const std::vector<Jet>& part : jets) {
    for (const Jet* jet : {&part.front(), &part.back()})
      working = std::max(working, std::min(jet->terms[-jet->lowest].accurate_bits(),
                                           jet->terms.back().precision()));
  }
  working += bound_precision;
  const bool is_real = product_.is_real() && members.top.is_real();
  const ComplexBall top = members.top.enclose(working);
  std::vector<ComplexBall> moments(members.depths.size(), Ball(0, working));
  for (size_t p = 0; p < parts_.size(); ++p) {
    const Ball T = as_real(cuts_.parts[p].T.enclose(working));
    const bool needs_log = product_.logs > 0 || jets[p].front().lowest < 0;
    const Ball log_t = needs_log ? log(T) : Ball();
    ComplexBall scale = pow(ComplexBall(T), top) * cuts_.parts[p].sign;
    for (size_t i = 0; i < moments.size(); ++i, job.poll()) {
      scale = scale / pow(T, stride * (members.depths[i] - (i == 0 ? 0 : members.depths[i - 1])));
      moments[i] += (jets[p][i].derivative(product_.logs, log_t).at(working) * scale);
    }
  }
  for (ComplexBall& moment : moments)
    moment = (is_real ? as_real(moment) : moment).at(precision_ + bound_precision);
  return moments;
}

Plan plan_moments(const Product& product, const std::vector<Constant>& s, Precision accuracy) {
  if (auto tuned = plan_as_k0_power(product, s, accuracy)) return *std::move(tuned);
  std::vector<Constant> k;
  const auto exact_s = std::make_shared<std::map<std::string, Constant>>();
  for (const Constant& x : s) {
    k.push_back(x - 1);
    if (!x.is_exact()) exact_s->emplace(k.back().text(), x);
  }
  const auto planner = [product, exact_s](const ProgressionGroup& group,
                                          Precision aim) -> GroupPlan {
    const Cuts cuts = choose_cuts(product, group, aim);
    const auto prepare = [product, exact_s, cuts, aim](const Job& job) -> GroupPlan::Runner {
      return
          [exact_s, moments = std::make_shared<const Moments>(product, cuts, aim, job)](
              const Progression& progression, std::vector<ComplexBall>& values, const Job& part) {
            const Constant& top = progression.top;
            Members members{top.is_exact() ? top + 1 : exact_s->at(top.text()), {}};
            for (const Progression::Member& member : progression.members)
              members.depths.push_back(member.depth);
            std::vector<ComplexBall> balls = moments->at(members, part);
            for (size_t i = 0; i < balls.size(); ++i)
              values[progression.members[i].index] = std::move(balls[i]);
          };
    };
    const Pass pass = cuts.pass();
    return {pass, prepare, last_aim(aim, pass.cost.seconds) + std::lround(4 * group.imag)};
  };
  return plan_descent(planner, k, stride_for(product.greatest_power()), accuracy);
}

}  // namespace kzero::detail::integral
