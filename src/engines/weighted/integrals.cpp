#include "engines/weighted/integrals.hpp"

#include <cmath>

#include "engines/weighted/cover.hpp"
#include "engines/weighted/moments.hpp"
#include "engines/weighted_sums.hpp"
#include "runtime/parallel.hpp"

namespace kzero::detail::weighted {
namespace {

/// Moments share a descent within a band of so many powers. The binomial sums grow as its square.
constexpr double shared_band = 512;

/// The moments that some integrals need, each once, and how each integral combines them.
class SharedMoments {
 public:
  void add(const std::vector<Piece>& pieces) {
    weights_.emplace_back();
    for (const Piece& piece : pieces) {
      for (const Term& term : piece.terms) {
        if (!piece.is_infinite || !term.shape.named.factors.empty()) {
          add(term.coefficient, {term.shape, {}, piece.points, piece.is_infinite});
          continue;
        }
        // Without named functions ∞ is a regular singular point, like any other.
        std::vector<Constant> points = piece.points;
        points.push_back(short_number(std::max(2 * approximate(points.back()).real(), 1.0)));
        add(term.coefficient, {term.shape.inverted(), {}, {0, 1 / points.back()}});
        add(term.coefficient, {term.shape, {}, std::move(points)});
      }
    }
  }

  Plan plan(Precision accuracy, const Job& job) && {
    accuracy += cancellation_guard(weights_);
    std::vector<Band*> list;
    for (auto& [key, band] : bands_) list.push_back(&band);
    std::vector<PlanPart> parts(list.size());
    parallel_for(std::ssize(list), [&](long i) {
      job.poll();
      auto& [request, indices] = *list[i];
      const long least = indices.begin()->first;
      request.shape.k += least;
      for (const auto& [n, index] : indices) {
        request.powers.push_back(n - least);
        parts[i].places.push_back(index);
      }
      parts[i].plan = plan_moments(request, accuracy);
    });
    return weighted_sums(combine_plans(std::move(parts), count_), std::move(weights_), accuracy);
  }

 private:
  struct Band {
    MomentRequest request;
    std::map<long, long> indices = {};  ///< by the whole part of k
  };

  void add(const Constant& coefficient, MomentRequest request) {
    const long whole = std::lround(std::floor(approximate(request.shape.k).real()));
    request.shape.k += -whole;
    const std::string key = request.shape.key() + request.shape.k.text() + " " +
                            std::to_string(std::floor((whole + 16) / shared_band)) +
                            key_of(request.points) + (request.is_infinite ? "inf" : "");
    Band& band = bands_.try_emplace(key, Band{std::move(request)}).first->second;
    const auto [place, is_new] = band.indices.try_emplace(whole, count_);
    count_ += is_new ? 1 : 0;
    weights_.back()[place->second] += coefficient;
  }

  std::map<std::string, Band> bands_;
  std::vector<std::map<long, Constant>> weights_;
  long count_ = 0;
};

}  // namespace

Plan plan_integrals(const std::vector<const std::vector<Piece>*>& integrals, Precision accuracy,
                    const Job& job) {
  SharedMoments moments;
  for (const std::vector<Piece>* pieces : integrals) moments.add(*pieces);
  return std::move(moments).plan(accuracy, job);
}

}  // namespace kzero::detail::weighted
