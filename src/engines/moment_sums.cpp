#include "engines/moment_sums.hpp"

#include "numbers/estimate.hpp"
#include "runtime/lists.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail {
namespace {

/// The coefficients of one sum, by the places of their moments among all.
using Coefficients = std::map<long, Constant>;

/// An estimate of the bits that cancel in a long polynomial, whose sum can be as small as its least
/// coefficient. It is 0 where another try would soon make up for them.
Precision spread_guard(const std::vector<Coefficients>& sums) {
  constexpr double bits_per_term = 8;
  constexpr double least_guard = 256;
  double most = 0;
  for (const Coefficients& sum : sums) {
    if (bits_per_term * sum.size() <= least_guard) continue;
    const auto bits = mapped(sum, [](const auto& c) {
      return approximate_log(c.second.enclose(bound_precision).magnitude()) / std::log(2.0);
    });
    const auto [low, high] = std::minmax_element(bits.begin(), bits.end());
    most = std::max(most, std::min(bits_per_term * sum.size(), *high - *low));
  }
  return most > least_guard ? std::lround(most) : 0;
}

/// The distinct moments that the sums ask of one engine, and how each sum combines them.
struct Batch {
  struct Wanted {
    const MomentSequence* sequence;
    /// Each index with its place, by its whole value and its text.
    std::map<std::pair<long, std::string>, std::pair<Constant, long>> moments = {};
  };

  Batching batching;
  std::vector<Coefficients> sums;
  std::map<std::string, Wanted> sequences = {};
  long count = 0;

  void add(size_t sum, const MomentTerm& term) {
    const auto& [coefficient, index, sequence] = term;
    Wanted& wanted = sequences.try_emplace(sequence.key, Wanted{&sequence}).first->second;
    const auto [entry, is_new] =
        wanted.moments.try_emplace({index.exact().whole().value_or(0), index.text()}, index, count);
    count += is_new ? 1 : 0;
    sums[sum][entry->second.second] += coefficient;
  }

  /// The plan for the moments that are needed, in their places.
  Plan plan_moments(Precision accuracy, const Job& job) const {
    std::vector<bool> is_needed(count);
    for (const Coefficients& sum : sums) {
      for (const auto& [place, coefficient] : sum) is_needed[place] = true;
    }
    const auto list = mapped(sequences, [](const auto& entry) { return &entry.second; });
    std::vector<PlanPart> parts(list.size());
    parallel_for(std::ssize(list), [&](long i) {
      job.poll();
      std::vector<Constant> indices;
      for (const auto& [order, moment] : list[i]->moments) {
        if (!is_needed[moment.second]) continue;
        indices.push_back(moment.first);
        parts[i].places.push_back(moment.second);
      }
      parts[i].plan = list[i]->sequence->plan(indices, accuracy, job);
    });
    return combine_plans(std::move(parts), count);
  }

  /// The plan for this engine's share of each sum.
  Plan plan(Precision accuracy, const Job& job) && {
    bool has_several = false;
    for (Coefficients& sum : sums) {
      if (batching.skips_cancelled) std::erase_if(sum, [](const auto& c) { return c.second == 0; });
      has_several = has_several || sum.size() > 1;
    }
    accuracy += batching.guards_spread ? spread_guard(sums) : 0;
    Plan moments = plan_moments(accuracy + (has_several ? batching.sum_guard : 0), job);
    return followed_by(std::move(moments),
                       [all = std::move(sums), working = accuracy + bound_precision](
                           std::vector<ComplexBall>& values, const Job& adding) {
                         std::vector<ComplexBall> shares(all.size(), Ball(0, working));
                         for (size_t i = 0; i < all.size(); ++i, adding.poll()) {
                           for (const auto& [place, coefficient] : all[i])
                             shares[i] += coefficient.enclose(working) * values[place];
                         }
                         values = std::move(shares);
                       });
  }
};

}  // namespace

Plan plan_sums(const std::vector<const SumOfMoments*>& sums, Precision accuracy, const Job& job) {
  const long size = std::ssize(sums);
  std::map<int, Batch> batches;
  std::vector<bool> is_real(size);
  for (long i = 0; i < size; ++i) {
    is_real[i] = sums[i]->is_real;
    for (const MomentTerm& term : sums[i]->terms) {
      const Batching& batching = term.sequence.batching;
      Batch& batch = batches.try_emplace(batching.rank, Batch{batching, {}}).first->second;
      batch.sums.resize(size);
      batch.add(i, term);
    }
  }
  std::vector<PlanPart> parts;
  long count = 0;
  for (auto& [rank, batch] : batches) {
    parts.push_back({std::move(batch).plan(accuracy, job), std::vector<long>(size)});
    for (long& place : parts.back().places) place = count++;
  }
  const auto add_shares = [=](std::vector<ComplexBall>& values, const Job& /*job*/) {
    std::vector<ComplexBall> totals(size, Ball(0, accuracy + bound_precision));
    for (long i = 0; i < count; ++i) totals[i % size] += values[i];
    for (long i = 0; i < size; ++i) {
      if (is_real[i]) totals[i] = as_real(totals[i]);
    }
    values = std::move(totals);
  };
  return followed_by(combine_plans(std::move(parts), count), add_shares);
}

}  // namespace kzero::detail
