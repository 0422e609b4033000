#include "engines/descent/simd/wavefront.hpp"

#include <cmath>

#include "engines/descent/simd/source_tiles.hpp"

namespace kzero::detail {
namespace {

long vector_rows(const Chain& chain, long steps) {
  return (chain.rows + 2 * (steps - 1) + band_rows - 1) / band_rows * band_rows;
}

SimdVector* at_least(std::vector<SimdVector>& buffer, long size) {
  if (std::ssize(buffer) < size) buffer.resize(size);
  return buffer.data();
}

void set_bound(WideRows& rows, long r, const Bound& bound) {
  if (mag_is_zero(bound.raw()) != 0) return;
  rows.factors[r] = static_cast<double>(MAG_MAN(bound.raw())) * two_to(1 - MAG_BITS);
  rows.exponents[r] = MAG_EXP(bound.raw()) - 1;
}

void set_bounds(ChainBounds& bounds, long r, const Ball& x) {
  set_bound(bounds.size, r, make<Bound>(arf_get_mag, arb_midref(x.raw())));
  set_bound(bounds.radius, r, x.radius());
}

void set_bound(WideRows& rows, long r, const WideLanes& from, long lane) {
  rows.factors[r] = from.factor.lanes[lane];
  rows.exponents[r] = from.exponent.lanes[lane];
}

Bound as_bound(double factor, double exponent) {
  if (factor == 0) return {};
  return make<Bound>(mag_mul_2exp_si, make<Bound>(mag_set_d, factor), static_cast<long>(exponent));
}

/// Row r of a chain has the slot rows − 1 − r.
class WavefrontSchedule : public SimdSchedule {
 public:
  WavefrontSchedule(const InstructionSet& set, Chain chain, SourceTiles tiles,
                    const Stepper& stepper, const std::vector<Ball>& x)
      : set_(set),
        chain_(std::move(chain)),
        tiles_(std::move(tiles)),
        sources_(chain_.rows),
        state_(chain_.rows) {
    for (long r = 0; r < chain_.rows; ++r) {
      const System::Row& row = stepper.system().rows[r];
      set_bounds(state_, r, x[row.slot]);
      if (row.source != System::no_source)
        set_bounds(sources_, r, stepper.boundary().real[row.source]);
    }
  }

  long width() const override { return chain_.width; }
  /// A band reads the row after its last, which the last lane gives out that much later.
  long lead() const override { return band_rows + 2 * (set_.lanes - 1); }
  std::unique_ptr<SimdFrame> frame(const std::vector<long>& watched) override;
  Bound radius(long slot) const override {
    const long r = chain_.rows - 1 - slot;
    return as_bound(*state_.radius.factors.from(r), *state_.radius.exponents.from(r));
  }

 private:
  friend class WavefrontFrame;

  const InstructionSet& set_;
  Chain chain_;
  SourceTiles tiles_;
  ChainBounds sources_;
  ChainBounds state_;
};

/// Its progress is the first vector row that is still to come.
class WavefrontFrame : public SimdFrame {
 public:
  WavefrontFrame(WavefrontSchedule& schedule, const std::vector<long>& watched)
      : schedule_(schedule),
        chain_(schedule.chain_),
        watched_(watched),
        readings_(watched.size() * most_lanes) {}

  bool prepare(const SimdSteps& steps, const std::vector<Digits>& before,
               std::vector<Digits>& after) override {
    set_lanes(steps);
    before_ = &before;
    after_ = &after;
    spans_.clear();
    next_band_ = 0;
    const long longest = 64 * (steps.precisions[steps.count - 1] / chain_.width + 64);
    for (long v = 0; v < vector_rows(chain_, steps.count); v += band_rows) {
      const Span span = span_of(
          schedule_.set_.bound_band(chain_, schedule_.sources_, schedule_.state_, pass_, v));
      if (span.ticks > longest) return false;
      spans_.push_back(span);
      keep_bounds(v);
    }
    return true;
  }

  long progress() const override {
    return next_band_ < std::ssize(spans_) ? next_band_ * band_rows : never;
  }

  void run(long until) override {
    for (; progress() < until; ++next_band_) run_band();
  }

  Ball watched(long w, long lane, Precision precision) const override {
    const Reading& reading = readings_[w * most_lanes + lane];
    return reading.digits.ball(chain_.width, reading.radius, precision);
  }

 private:
  /// At its tick t, row i of a band takes in the place first + t + lead(i).
  struct Span {
    long first = 0;
    long ticks = 0;
  };
  struct Reading {
    Digits digits;
    Bound radius;
  };

  void set_lanes(const SimdSteps& steps) {
    double greatest = 0;
    for (long lane = 0; lane < most_lanes; ++lane) {
      // The spare lanes have the last step's pivot, and nothing to divide.
      const long own = std::min(lane, steps.count - 1);
      const double d = chain_.pivot.at(steps.height - own);
      greatest = std::max(greatest, std::abs(d));
      pass_.in_use.lanes[lane] = own == lane ? 1 : 0;
      pass_.pivot.lanes[lane] = d;
      pass_.inverse.lanes[lane] = 1 / d;
      pass_.source_weight.lanes[lane] = own == lane ? chain_.source_weight : 0;
      pass_.precision.lanes[lane] = steps.precisions[own];
    }
    pass_.steps = steps.count;
    pass_.base = two_to(chain_.width);
    pass_.pivot_bits = std::ilogb(greatest) + 1;
    WideLanes zero;
    zero.exponent.lanes.fill(exponent_of_zero);
    pass_.sizes.back() = pass_.radii.back() = zero;
  }

  /// The place p has the value 2^(−p·width), and is given out a tick after it is taken in.
  Span span_of(BitRange range) const {
    if (range.low > range.high) return {};
    const long first = -floor_quotient(range.high, chain_.width);
    const long ticks = 2 - floor_quotient(range.low, chain_.width) - first;
    return {first, (ticks + band_visit - 1) / band_visit * band_visit};
  }

  /// The row that the last lane in use takes in vector row v, or −1.
  long last_row(long v) const {
    const long r = v - 2 * (pass_.steps - 1);
    return r < chain_.rows ? std::max(r, -1L) : -1;
  }

  /// Calls take(i, lane, reading) for each lane of the band's rows that takes a watched row.
  template <class Take>
  void each_watched(long top, const Take& take) {
    for (long w = 0; w < std::ssize(watched_); ++w) {
      const long r = chain_.rows - 1 - watched_[w];
      for (long v = std::max(top, r); v < std::min(top + band_rows, r + 2 * pass_.steps); ++v) {
        if ((v - r) % 2 == 0) take(v - top, (v - r) / 2, readings_[w * most_lanes + (v - r) / 2]);
      }
    }
  }

  void keep_bounds(long top) {
    for (long i = 0; i < band_rows; ++i) {
      const long r = last_row(top + i);
      if (r < 0) continue;
      set_bound(schedule_.state_.size, r, pass_.sizes[i], pass_.steps - 1);
      set_bound(schedule_.state_.radius, r, pass_.radii[i], pass_.steps - 1);
    }
    each_watched(top, [&](long i, long lane, Reading& reading) {
      reading.radius =
          as_bound(pass_.radii[i].factor.lanes[lane], pass_.radii[i].exponent.lanes[lane]);
    });
  }

  DigitStream<double> old_row(long r, long place) const {
    static constexpr std::array<double, band_visit> zeros{};
    if (r >= chain_.rows) return {zeros.data()};
    return (*before_)[chain_.rows - 1 - r].stream(place, band_visit);
  }

  /// What the last row of the band before gave out, with `place` due at tick 0.
  DigitStream<SimdVector> handed_on(long place) {
    const auto [first, ticks] = next_band_ == 0 ? Span() : spans_[next_band_ - 1];
    SimdVector* digits = at_least(handed_[0], ticks + 2 * band_visit);
    std::fill_n(digits + band_visit + ticks, band_visit, SimdVector());
    return {digits, place - (first + chain_.lead(band_rows - 1) - 1) + band_visit,
            static_cast<unsigned long>(ticks + band_visit)};
  }

  void run_band() {
    const long top = next_band_ * band_rows;
    const Span span = spans_[next_band_];
    const auto room_for_row = [&](long i, Digits& digits) {
      return digits.reset(span.first + chain_.lead(i) - 1, span.ticks);
    };
    std::swap(handed_[0], handed_[1]);
    Band band{span.ticks, handed_on(span.first - chain_.shift),
              at_least(handed_[1], span.ticks + 2 * band_visit) + band_visit, nullptr};
    for (long i = 0; i < band_rows; ++i) {
      const long place = span.first + chain_.lead(i);
      const long r = last_row(top + i);
      band.rows[i] = {chain_.fresh.from(top + i), chain_.carried.from(top + i),
                      schedule_.tiles_.stream(top + i, place),
                      old_row(top + i + 1, place - chain_.shift),
                      room_for_row(i, r < 0 ? unwanted_ : (*after_)[chain_.rows - 1 - r])};
    }
    each_watched(top, [&](long /*i*/, long /*lane*/, Reading& /*reading*/) {
      band.trace = at_least(trace_, span.ticks * band_rows);
    });
    schedule_.set_.run_band(pass_, band);
    each_watched(top, [&](long i, long lane, Reading& reading) {
      double* digits = room_for_row(i, reading.digits);
      for (long t = 0; t < span.ticks; ++t) digits[t] = trace_[t * band_rows + i].lanes[lane];
    });
  }

  WavefrontSchedule& schedule_;
  const Chain& chain_;
  const std::vector<long>& watched_;
  std::vector<Reading> readings_;  ///< by watched slot and lane
  WavefrontPass pass_;
  const std::vector<Digits>* before_ = nullptr;
  std::vector<Digits>* after_ = nullptr;
  std::vector<Span> spans_;  ///< by band
  long next_band_ = 0;
  /// To the running band, and from it. Each has a visit of zeros at both ends.
  std::array<std::vector<SimdVector>, 2> handed_;
  std::vector<SimdVector> trace_;
  Digits unwanted_;  ///< the results of lanes that have no row
};

std::unique_ptr<SimdFrame> WavefrontSchedule::frame(const std::vector<long>& watched) {
  return std::make_unique<WavefrontFrame>(*this, watched);
}

}  // namespace

std::unique_ptr<SimdSchedule> schedule_wavefront(const InstructionSet& set, const Stepper& stepper,
                                                 Stretch stretch, const std::vector<Ball>& x) {
  std::optional<Chain> chain = compile_chain(stepper, stretch);
  if (!chain) return nullptr;
  auto tiles = SourceTiles::of(stepper, chain->width, vector_rows(*chain, set.lanes));
  if (!tiles) return nullptr;
  return std::make_unique<WavefrontSchedule>(set, *std::move(chain), *std::move(tiles), stepper, x);
}

}  // namespace kzero::detail
