// Which rows of a reduced basis are relations.
#pragma once

#include <set>

#include "jobs/relations/holdout.hpp"
#include "jobs/relations/search.hpp"

namespace kzero::detail {

/// What the rows of one reduced basis amount to.
struct Findings {
  std::vector<Relation> relations;
  std::optional<Relation> candidate;
  IntegerMatrix basis;  ///< with the relations moved to the front
};

/// Weighs vectors against the numbers, and the promising ones against digits that they were not
/// chosen for: the expressions at twice the digits, or else the decimals' last ones.
class Examiner {
 public:
  Examiner(const RelationRequest& request, const std::vector<ComplexBall>& x, const Job& job)
      : request_(request), x_(x), job_(job), holdout_(x, job.part(0)) {}

  Findings examine(IntegerMatrix basis);

  /// Watches a reduction for near misses, which show only while it has taken in few digits.
  /// The embedding must outlive the watcher.
  StageWatcher watcher(const Embedding& embedding);

  /// Of the vectors that hold too well for chance and then fail, the most striking.
  const std::optional<Relation>& near_miss() const { return near_miss_; }

 private:
  void weigh(const std::vector<Integer>& m, Findings& findings);
  void glance(const Embedding& embedding, const IntegerMatrix& lattice);
  void record_miss(const std::vector<Integer>& m, double held, double used);
  const std::vector<ComplexBall>& finer();

  const RelationRequest& request_;
  const std::vector<ComplexBall>& x_;
  Job job_;
  Holdout holdout_;
  std::vector<ComplexBall> finer_;
  std::optional<Relation> near_miss_;
  double miss_spare_ = 0;  ///< the digits by which it beats chance
  std::set<std::vector<Integer>> glanced_;
};

}  // namespace kzero::detail
