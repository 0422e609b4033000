// Hankel's functions J ± iY.
#include "functions/catalogue.hpp"

namespace kzero::detail {

void hankel_records(Catalogue& all) {
  all.add(cylinder_record({Cylinder::Kind::ordinary, {1}, {0, 1}},
                          {.spellings = {"hankel1", "hankelh1", "besselh1"},
                           .latex = "H^{(1)}_{#1}(#2)",
                           .definition = "besselj(nu,z) + i*bessely(nu,z)"}));
  all.add(cylinder_record({Cylinder::Kind::ordinary, {1}, {0, -1}},
                          {.spellings = {"hankel2", "hankelh2", "besselh2"},
                           .latex = "H^{(2)}_{#1}(#2)",
                           .definition = "besselj(nu,z) - i*bessely(nu,z)"}));
}

}  // namespace kzero::detail
